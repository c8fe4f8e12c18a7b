"""Reads a number: arithmetic, then a unit, then a sense in words."""

import re
from dataclasses import dataclass, field

from grader.typed.cleaning import clean
from grader.typed.scanning import KEYWORDS, Scanner
from grader.typed.senses import sign_and_word, split_sense
from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.evaluation import as_quantity, evaluate
from solvers.quantities.formulas import unit_at
from solvers.quantities.grammar import ARITHMETIC
from solvers.quantities.tree import Call, Expression, Name, Number, Sum, walk
from solvers.quantities.unit_table import UNITS
from solvers.quantities.units import ANGLE, NONE, convert, is_unit_word, parse_unit, unit_factors

# What nearly every answer is, read without the parser.
_PLAIN = re.compile(
    r" *([-+]?\d{1,15}(?:\.\d+)?(?:[eE][-+]?\d\d?)?) *([a-zA-Z*/^\d-]*) *", re.ASCII
)
_WORD = re.compile(r"""[^\W\d_]+|[°%'"#]""")
_UNIT_START = re.compile(rf" ?\*? ?(\(? ?(?:1? ?/ ?\(?)?({_WORD.pattern}).*)")
_UNIT_PREFIXES = ("per", "sq", "square", "cu", "cubic", "kilo", "mega", "milli", "centi")
_TIMES = re.compile(r"[xXх](?= ?[-\d(.√])")
_FEET_AND_INCHES = re.compile(
    r"""(?<![\d.,])(\d+) ?(?:'|ft\.?)[ -]{0,3}(\d+(?:\.\d+| \d+/\d+)?) ?(?:"|''|in\b\.?)"""
)
_TRIGONOMETRIC = ("sin", "cos", "tan")
_LARGEST = 1e100
# A stray C is far more often compression than Celsius.
_SUGGESTED_UNITS = [unit for unit in UNITS if not unit.startswith("°")]


@dataclass(frozen=True)
class Amount:
    value: float  # signed, in the box's unit
    number: float = field(compare=False)  # signed, in the unit that was typed
    unit: str = field(compare=False)  # the unit that was typed, or else the box's
    worded: bool = field(default=False, compare=False)  # its sense was given in words
    working: Expression | None = field(default=None, compare=False)  # its arithmetic, if any


class _NumericScanner(Scanner):
    """A unit at the end belongs to the whole answer, unless earlier numbers have their own."""

    unit = ""
    has_inner_units = False

    def _final_unit(self) -> str:
        start = _UNIT_START.match(self.text, self.position)
        if self.has_inner_units or not start:
            return ""
        if not (is_unit_word(start[2]) or start[2].lower() in _UNIT_PREFIXES):
            return ""
        try:
            unit_factors(start[1])
        except InputError:
            return ""
        return start[1]

    def number_with_unit(self, value: float) -> Number:
        is_angle = self.last_kind() == "FUNCTION" and self.tokens[-1].text in _TRIGONOMETRIC
        if self._final_unit() and not is_angle:
            return Number(value)
        unit, self.position = unit_at(self.text, self.position)
        self.has_inner_units |= parse_unit(unit).dimension not in (NONE, ANGLE)
        return Number(value, unit)

    def scan_word(self) -> bool:
        if self.after_operand() and (unit := self._final_unit()):
            self.unit, self.position = unit, len(self.text)
            return True
        if self.after_operand() and _TIMES.match(self.text, self.position):
            self.add(ARITHMETIC["*"])
            self.position += 1
            return True
        word = _WORD.match(self.text, self.position)
        if not word:
            return False
        if word[0].lower() not in KEYWORDS:
            raise InputError(self._complaint(word[0]))
        self.add(KEYWORDS[word[0].lower()])
        self.position = word.end()
        return True

    def _complaint(self, word: str) -> str:
        if not any(sign.isdigit() for sign in self.text):
            return "This box needs a number."
        if word.lower() in ("or", "and", "to"):
            return "This box takes one answer."
        if is_unit_word(word):
            return f"'{word}' cannot be read here. Give the number first, then one unit."
        return f"'{word}' is not a number or a unit.{suggestion(word, _SUGGESTED_UNITS)}"


def _refuse_bare_angles(expression: Expression) -> None:
    for _, node in walk(expression):
        if isinstance(node, Call) and node.function in _TRIGONOMETRIC:
            inside = [leaf for _, leaf in walk(node.arguments[0])]
            has_unit = any(isinstance(leaf, Number) and leaf.unit for leaf in inside)
            if not has_unit and not any(isinstance(leaf, Name | Call) for leaf in inside):
                raise InputError(
                    "Degrees or radians? Give the angle a unit, as in sin(30 deg) or sin(0.5 rad)."
                )


def _in_box_unit(number: float, typed_unit: str, unit: str) -> float:
    if typed_unit and not unit and parse_unit(typed_unit).dimension != NONE:
        raise InputError("This is a pure number. Give it with no unit.")
    value = convert(number, typed_unit or unit, unit)
    if abs(value) > _LARGEST:
        raise InputError("This is too large a number.")
    return value + 0.0


def _read_plain(typed: str, unit: str) -> Amount | None:
    plain = _PLAIN.fullmatch(typed)
    if not plain:
        return None
    first_word = _WORD.match(plain[2])
    if plain[2] and not (first_word and is_unit_word(first_word[0])):
        return None
    try:
        number = float(plain[1])
        return Amount(_in_box_unit(number, plain[2], unit), number, plain[2] or unit)
    except InputError:
        return None


def _is_literal(expression: Expression) -> bool:
    if isinstance(expression, Sum) and len(expression.terms) == 1:
        expression = expression.terms[0][1]
    return isinstance(expression, Number) and not expression.unit


def _read_arithmetic(text: str, unit: str) -> Amount:
    text = _FEET_AND_INCHES.sub(r"(\1 ft + \2 in)", "0" if text.lower() == "zero" else text)
    scanner = _NumericScanner(text)
    expression = scanner.tree()
    _refuse_bare_angles(expression)
    quantity = as_quantity(evaluate(expression, {}))
    carries_unit = scanner.has_inner_units or quantity.dimension != NONE
    if carries_unit and (scanner.unit or (quantity.dimension == ANGLE and not unit)):
        raise InputError("Give the number first, then one unit.")
    number = quantity.to(unit) if carries_unit else quantity.value
    return Amount(
        _in_box_unit(number, scanner.unit, unit),
        number,
        scanner.unit or unit,
        working=None if _is_literal(expression) else expression,
    )


def read_amount(typed: str, unit: str, senses: tuple[str, str] | None = None) -> Amount:
    """A bare number is in `unit`. `senses` are the words for positive and negative."""
    if plain := _read_plain(typed, unit):
        return plain
    text, sense = split_sense(clean(typed), senses)
    if not text:
        raise InputError("This box needs a number.")
    size = _read_plain(text, unit) or _read_arithmetic(text, unit)
    if not (senses and sense):
        return size
    if size.number < 0:
        raise sign_and_word(senses)
    return Amount(sense * size.value + 0.0, sense * size.number, size.unit, True, size.working)

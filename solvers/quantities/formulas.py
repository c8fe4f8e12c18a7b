"""Reads the formulas that authors and the generator write: explicit products, long names."""

import re
from collections.abc import Iterator
from functools import lru_cache

from solvers.quantities.errors import InputError, suggestion
from solvers.quantities.evaluation import FUNCTION_NAMES
from solvers.quantities.grammar import ARITHMETIC, Token, build_tree
from solvers.quantities.literals import tidy
from solvers.quantities.tree import Expression, Name, Number, Word
from solvers.quantities.unit_table import ABBREVIATIONS, UNITS
from solvers.quantities.units import is_unit_word, parse_unit

LONGEST_FORMULA = 4000

_TOKEN = re.compile(
    r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?P<name>[^\W\d]\w*)(?P<call> ?\()?"
    r"""|(?P<word>'[^']*'|"[^"]*")|(?P<compare>[<>=!]=|[<>=≤≥≠])|\*\*|\S"""
)
_COMPARISONS = {"=": "==", "≤": "<=", "≥": ">=", "≠": "!="}
_KEYWORDS = {"and": "_AND", "or": "_OR", "not": "_NOT"}

_POWER = r"(?:(?:\^|\*\*)(?:-?\d(?![\d.])|\(-?\d\))|\d)?"
_SYMBOL = "(?:" + "|".join([*UNITS, "kips", "lbf", "deg[CF]?"]) + rf"){_POWER}(?!\w)"
_DIVISOR = rf"/\({_SYMBOL}(?:\*{_SYMBOL})*\)"
_UNIT = re.compile(
    r" ?(?:1?/(?:deg|°)[CF]|(?P<word>°[CF]?|%|[^\W\d_]+)"
    rf"(?:-(?:mm|m|ft|in|kips?|lb)\b)?{_POWER}(?!\w)(?:[*/]{_SYMBOL}|{_DIVISOR})*)"
)
_EXPONENT = re.compile(r"(?:\^|\*\*)(?:([-+]?\d+)|\(([-+]?\d+)\))")
_FRACTION = re.compile(r"/([1-9]\d*)(?![\d.])")


def unit_at(text: str, start: int) -> tuple[str, int]:
    """The unit that follows a number inside a formula, and where it ends.

    A unit holds no spaces, so `2 kN/m * m` multiplies by the name m.
    """
    match = _UNIT.match(text, start)
    if not match or (match["word"] and not is_unit_word(match["word"])):
        return "", start
    if (match["word"] or "").casefold() in ABBREVIATIONS:  # 12.5 (3 sf) is not 37.5 ft²
        return "", start
    parse_unit(match[0])
    return match[0].strip(), match.end()


def _number(text: str, match: re.Match[str], previous: str) -> tuple[Number, int]:
    value = float(match[0])
    fraction = _FRACTION.match(text, match.end())
    if fraction and previous not in ("OVER", "_POWER"):
        # 3/4 in is a length.
        unit, end = unit_at(text, fraction.end())
        if unit:
            return Number(value / float(fraction[1]), unit), end
    exponent = _EXPONENT.match(text, match.end())
    if exponent and match[0] == "10":
        # The unit of 120*10^6 mm^4 is not part of the exponent.
        unit, end = unit_at(text, exponent.end())
        if unit:
            return Number(float(f"1e{exponent[1] or exponent[2]}"), unit), end
    unit, end = unit_at(text, match.end())
    return Number(value, unit), end


def _name(name: str, called: bool) -> Token:
    if name in _KEYWORDS:
        return Token(_KEYWORDS[name], f" {name} ")
    if not called:
        return Token("LEAF", name, Name(name))
    if name not in FUNCTION_NAMES:
        hint = suggestion(name, FUNCTION_NAMES) or f" To multiply, write {name}*(…)."
        raise InputError(f"'{name}' is not a function.{hint}")
    return Token("FUNCTION", name)


def _tokens(text: str) -> Iterator[Token]:
    position, previous = 0, Token("", "")
    while match := _TOKEN.search(text, position):
        sign, position = match[0], match.end()
        if match["number"]:
            number, position = _number(text, match, previous.kind)
            token = Token("LEAF", text[match.start() : position], number)
        elif match["name"]:
            token, position = _name(match["name"], bool(match["call"])), match.end("name")
        elif match["word"]:
            token = Token("LEAF", sign, Word(sign[1:-1]))
        elif match["compare"]:
            token = Token("COMPARE", _COMPARISONS.get(sign, sign))
        elif sign == ",":
            token = Token("_COMMA", sign)
        elif sign in ARITHMETIC:
            token = ARITHMETIC[sign]
        else:
            raise InputError(f"'{sign}' has no meaning in a formula.")
        if previous.kind in ("LEAF", "_CLOSE") and token.kind in ("LEAF", "FUNCTION", "_OPEN"):
            raise InputError(f"Put * or another sign between '{previous.text}' and '{token.text}'.")
        yield token
        previous = token


@lru_cache(maxsize=1024)
def parse_expression(text: str) -> Expression:
    if len(text) > LONGEST_FORMULA:
        raise InputError(f"A formula can have at most {LONGEST_FORMULA} characters.")
    return build_tree(list(_tokens(tidy(text).replace("π", "pi"))))

"""Splits a student's arithmetic into tokens, and supplies the products that have no sign."""

import re

from solvers.quantities.errors import InputError
from solvers.quantities.grammar import ARITHMETIC, Token, build_tree
from solvers.quantities.literals import DIGITS, plain_digits
from solvers.quantities.tree import Expression, Name, Number

_FUNCTIONS = ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "abs", "exp", "ln")
KEYWORDS = {
    **{name: Token("FUNCTION", name) for name in _FUNCTIONS},
    **{f"arc{name}": Token("FUNCTION", f"a{name}") for name in ("sin", "cos", "tan")},
    "√": Token("FUNCTION", "sqrt"),
    **dict.fromkeys(("pi", "π"), Token("LEAF", "pi", Name("pi"))),
}
_SIGNS = ARITHMETIC | {"×": ARITHMETIC["*"], "√": KEYWORDS["√"]}
_SPACED_DECIMALS = r"\d+[.,]\d{3}(?: \d{3})* \d{1,3}(?![\d.,/^])"
_NUMBER = re.compile(f"{_SPACED_DECIMALS}|{DIGITS}")
_EXPONENT_DIGITS = re.compile(r"\d+(?:[.,]\d+)*|[.,]\d+")
_WHOLE = r" ?(?:([-+]? ?\d+)|\(([-+]?\d+)\))(?![.,]?\d)"
_E_NOTATION = re.compile(rf" ?(?P<sign>[eE]){_WHOLE}")
_TIMES_TEN = re.compile(rf" ?(?P<sign>[xXх×*]| ) ?10 ?(?:\^|\*\*){_WHOLE}(?! ?\^)")
_LOST_CARET = re.compile(r" ?[xX×] ?10-(\d+)(?![\d.*/])")
_MIXED_FRACTION = re.compile(r" (\d{1,2})/(\d{1,3})(?![\d.,^])")


class Scanner:
    """What numeric and symbolic answers share. Each says what its own words mean."""

    def __init__(self, text: str, symbols: tuple[str, ...] = ()) -> None:
        self.text = text
        self.symbols = symbols
        self.position = 0
        self.tokens: list[Token] = []
        self._spaced = False

    def scan_word(self) -> bool:
        """Takes the word at this position, if there is one."""
        raise NotImplementedError

    def tree(self) -> Expression:
        if re.match(r"\+ ?/? ?-|- ?/? ?\+|±", self.text):
            raise InputError("Give one sign, not both.")
        while self.position < len(self.text):
            if self.text[self.position] == " ":
                self._spaced = True
                self.position += 1
            elif not (self.scan_word() or self._scan_number()):
                self._scan_sign()
        return build_tree(self.tokens)

    def last_kind(self, back: int = 1) -> str:
        return self.tokens[-back].kind if len(self.tokens) >= back else ""

    def after_operand(self) -> bool:
        return self.last_kind() in ("LEAF", "_CLOSE")

    def add(self, token: Token) -> None:
        if self.after_operand() and token.kind in ("LEAF", "FUNCTION", "_OPEN"):
            self.tokens.append(Token("SPACE", " ") if self._spaced else Token("_TOUCH", ""))
        if self.last_kind() == "FUNCTION" and token.kind == "LEAF":
            self.tokens += [ARITHMETIC["("], token, ARITHMETIC[")"]]
        else:
            self.tokens.append(token)
        self._spaced = False

    def number_with_unit(self, value: float) -> Number:
        return Number(value)

    def _scan_sign(self) -> None:
        sign = "**" if self.text.startswith("**", self.position) else self.text[self.position]
        if sign in ",;":
            raise InputError("This box takes one answer.")
        if sign not in _SIGNS:
            raise InputError(f"'{sign}' cannot be read here.")
        self.add(_SIGNS[sign])
        self.position += len(sign)

    def _scan_number(self) -> bool:
        signed = self.last_kind() == "SIGN"
        is_exponent = self.last_kind(2 if signed else 1) == "_POWER"
        match = (_EXPONENT_DIGITS if is_exponent else _NUMBER).match(self.text, self.position)
        if not match:
            return False
        self._refuse_after_operand(match[0])
        digits, self.position = plain_digits(match[0]), match.end()
        value = float(digits) if is_exponent else self._whole_literal(digits)
        written = self.text[match.start() : self.position]
        self.add(
            Token("LEAF", written, Number(value) if is_exponent else self.number_with_unit(value))
        )
        return True

    def _refuse_after_operand(self, number: str) -> None:
        if self.last_kind() != "LEAF":
            return
        last = self.tokens[-1]
        if isinstance(last.leaf, Name):
            raise InputError(f"Write {last.text}^{number} for a power, or {last.text}*{number}.")
        raise InputError(f"'{last.text}' and '{number}' are two numbers. This box takes one.")

    def _whole_literal(self, digits: str) -> float:
        """The number with its power of ten, or with the fraction that follows it: 5 1/2."""
        is_divisor = self.last_kind() == "OVER"
        fraction = _MIXED_FRACTION.match(self.text, self.position)
        if fraction and digits.isdigit() and int(fraction[1]) < int(fraction[2]):
            self.position = fraction.end()
            return float(digits) + int(fraction[1]) / int(fraction[2])
        lost = _LOST_CARET.match(self.text, self.position)
        if lost and "x" not in self.symbols:
            raise InputError(f"For a power of ten, write {digits}×10^-{lost[1]}.")
        power = _E_NOTATION.match(self.text, self.position)
        if not power:
            power = _TIMES_TEN.match(self.text, self.position)
            if power and is_divisor and not self._divisor_takes_power(power["sign"]):
                return float(digits)
        if not power or power["sign"] in self.symbols:
            return float(digits)
        self.position = power.end()
        return float(f"{digits}e{(power[2] or power[3]).replace(' ', '')}")

    def _divisor_takes_power(self, times_sign: str) -> bool:
        """4×10³/2×10² is 20, but a calculator's 4/2*10^2 is 200."""
        dividend = self.tokens[-2].text if len(self.tokens) > 1 else ""
        if _TIMES_TEN.search(dividend) and times_sign != "*":
            return True
        if times_sign == "*" and not _TIMES_TEN.search(dividend):
            return False
        raise InputError(
            "It is not clear whether the power of ten is under the division sign. Add brackets."
        )

"""Reads an answer in symbols, which students run together: wL^4/8EI."""

import re
from functools import lru_cache

from grader.typed.cleaning import clean
from grader.typed.scanning import KEYWORDS, Scanner
from grader.typed.senses import AXIAL, sign_and_word, split_sense
from solvers.quantities.errors import InputError
from solvers.quantities.grammar import ARITHMETIC, Token
from solvers.quantities.printing import GREEK
from solvers.quantities.tree import Bracket, Expression, Name, Sum
from solvers.quantities.units import parse_unit

_LETTERS = re.compile(r"[^\W\d]+")
_STEM_AND_SUBSCRIPT = re.compile(r"([^\W\d_]+)_?(\w*)")
_LOOKALIKES = {"w": "ω", "x": "х", "phi": "ϕ"}


def _spellings(symbol: str) -> list[str]:
    """w0 is also w_0, and theta is also θ."""
    match = _STEM_AND_SUBSCRIPT.fullmatch(symbol)
    stem, subscript = match.groups() if match else (symbol, "")
    stems = [stem, GREEK.get(stem), _LOOKALIKES.get(stem)]
    stems += [name for name, letter in GREEK.items() if letter == stem]
    joints = ("", "_") if subscript else ("",)
    return [each + joint + subscript for each in stems if each for joint in joints]


@lru_cache(maxsize=256)
def _vocabulary(symbols: tuple[str, ...]) -> list[tuple[str, Token]]:
    """Each spelling with its token, longest first. The wrong case counts where it is clear."""
    tokens = {symbol: Token("LEAF", symbol, Name(symbol)) for symbol in symbols}
    exact = {word: tokens[symbol] for symbol in symbols for word in _spellings(symbol)} | tokens
    other_case: dict[str, set[Token]] = {}
    for word, token in exact.items():
        for form in (word.lower(), word.upper(), word.capitalize()):
            other_case.setdefault(form, set()).add(token)
    clear = {word: found.pop() for word, found in other_case.items() if len(found) == 1}
    keywords = {
        form: token
        for word, token in KEYWORDS.items()
        for form in (word, word.capitalize(), word.upper())
        # With P and I as symbols, PI is their product.
        if not all(letter in exact for letter in form) and (form == word or len(word) > 2)
    }
    return sorted((clear | keywords | exact).items(), key=lambda item: -len(item[0]))


class _SymbolScanner(Scanner):
    def scan_word(self) -> bool:
        letters = _LETTERS.match(self.text, self.position)
        if not letters:
            return False
        for word, token in _vocabulary(self.symbols):
            if self.text.startswith(word, self.position):
                self.add(token)
                self.position += len(word)
                return True
        if re.match(r"x ?\d", self.text[self.position :]) and self.after_operand():
            self.add(ARITHMETIC["*"])
            self.position += 1
            return True
        allowed = f"Use {', '.join(self.symbols)}." if self.symbols else "Give a number."
        raise InputError(f"'{letters[0][0]}' is not a symbol in this problem. {allowed}")


def _without_unit(text: str, unit: str, symbols: tuple[str, ...]) -> str:
    """The unit that is shown beside the box may be typed too."""
    for space in re.finditer(r" |(?<=\))", text):
        rest = text[space.end() :]
        try:
            if rest not in symbols and parse_unit(rest) == parse_unit(unit):
                return text[: space.start()]
        except InputError:
            continue
    return text


def _spells_a_sense(symbols: tuple[str, ...], senses: tuple[str, str]) -> bool:
    """A lone T or C that is one of the symbols is not a sense, and nor is the product cw."""
    letters = {symbol.lower() for symbol in symbols}
    return bool(letters & {"t", "c"}) if senses[0] in AXIAL else letters >= {"c", "w"}


def read_formula(
    typed: str, symbols: tuple[str, ...], unit: str = "", senses: tuple[str, str] | None = None
) -> Expression:
    text, sense = clean(typed), 0
    if senses and not _spells_a_sense(symbols, senses):
        text, sense = split_sense(text, senses)
        if sense and text.startswith("-"):
            raise sign_and_word(senses)
    if unit:
        text = _without_unit(text, unit, symbols)
    for pair in symbols:
        if re.fullmatch("[A-Z]{2}", pair) and not set(pair) & set(symbols):
            # Where EI is one symbol, so are E*I and IE.
            text = re.sub(f"{pair[0]} ?[*×]? ?{pair[1]}|{pair[1]} ?[*×]? ?{pair[0]}", pair, text)
    expression = _SymbolScanner(text, symbols).tree()
    if sense >= 0:
        return expression
    return Sum(((-1, Bracket(expression) if isinstance(expression, Sum) else expression),))

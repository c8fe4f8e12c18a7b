"""What is said of a quantity, and the same with its positive sense reversed."""

import re
from dataclasses import dataclass, replace

Pair = tuple[str, str]

SENSES = (("right", "left"), ("up", "down"), ("counter-clockwise", "clockwise"))
SIGNS = (("to the right", "to the left"), ("upward", "downward"), SENSES[2])
# Alone, either word could be taken to speak of size.
GREATEST, LEAST = "algebraically greatest", "algebraically least"
_OPPOSITE = {GREATEST: LEAST, LEAST: GREATEST, r"\max": r"\min", r"\min": r"\max"}
_EXTREME = re.compile("|".join(map(re.escape, _OPPOSITE)))


@dataclass(frozen=True)
class Wording:
    symbol: str  # LaTeX: R_{By}
    phrase: str  # the vertical reaction at B
    senses: Pair | None = None  # the words that a box takes for (positive, negative)
    signs: Pair | None = None  # each completes "positive ...": ("upward", "downward")
    unit: str = ""
    factor: float = 1.0  # shown = factor * the solver's value
    stiffness: str = ""  # "EI" or "EA", where what is shown is the quantity times that symbol

    @property
    def label(self) -> str:
        """LaTeX for what is shown, which includes a stiffness left as a symbol."""
        return rf"{self.stiffness}\,{self.symbol}" if self.stiffness else self.symbol

    @property
    def positive(self) -> str:
        """`positive upward`; or nothing, for a quantity without a sign."""
        return f"positive {self.signs[0]}" if self.signs else ""

    def reversed(self) -> "Wording":
        """The same quantity, counted positive the other way. `factor` keeps its sign."""
        symbol, phrase = _other_extreme(self.symbol), _other_extreme(self.phrase)
        senses, signs = _swap(self.senses), _swap(self.signs)
        return replace(self, symbol=symbol, phrase=phrase, senses=senses, signs=signs)


def _other_extreme(text: str) -> str:
    return _EXTREME.sub(lambda word: _OPPOSITE[word[0]], text)


def _swap(pair: Pair | None) -> Pair | None:
    return (pair[1], pair[0]) if pair else None


def heading(x: float, y: float) -> str:
    """`upward and to the left`, for a unit vector whose y runs up."""
    pairs = ((y, SIGNS[1]), (x, SIGNS[0]))
    return " and ".join(signs[value < 0] for value, signs in pairs if abs(value) > 1e-6)


def closed(phrase: str) -> str:
    """With the comma that ends an aside, as in `in AB, 3 m from A,`, before more words follow."""
    return phrase + "," * ("," in phrase)

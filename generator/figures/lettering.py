"""The text of a label: read from prose, measured, and written as SVG."""

import re
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from typing import NamedTuple

from generator.figures.widths import advance

FONTS = "'Libertinus Serif', 'Times New Roman', 'Liberation Serif', Times, serif"
ASCENT, DESCENT = 0.92, 0.27
SCRIPT = 0.72  # the size of a subscript or superscript
SUB, SUPER = 0.22, -0.36  # how far each drops below the baseline, in ems

# The italic J of Libertinus is a swash letter, which alone is hard to recognise.
_PLAIN_J = "<tspan font-family=\"'New Computer Modern', 'Times New Roman', serif\">J</tspan>"
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789−")
_RAISE = {lowered: high for high, lowered in _RAISED.items()}
_COMMANDS = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "eta": "η",
    "theta": "θ", "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "pi": "π",
    "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "ω", "Delta": "Δ",
    "Sigma": "Σ", "cdot": "·", "times": "×", "sqrt": "√", "circ": "°", "prime": "′",
    ",": " ", ";": " ", " ": " ", "!": "", "left": "", "right": "",
}  # fmt: skip
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)


class Run(NamedTuple):
    text: str
    italic: bool = False
    drop: float = 0.0


Text = tuple[Run, ...]


def name(text: str) -> Text:
    """A user's name for a node, member or section, in which nothing is markup."""
    return (Run(_printable(text), italic=True),)


def subscripted(letter: str, index: str) -> Text:
    return (*name(letter), Run(_printable(index), italic=not index.isdigit(), drop=SUB))


@lru_cache(maxsize=4096)
def prose(text: str) -> Text:
    """Text in which `$...$` is maths: italic letters, scripts, Greek names and fractions."""
    runs: list[Run] = []
    for index, piece in enumerate(re.split(r"\$([^$]+)\$", _printable(text))):
        if index % 2:
            runs += _maths(iter(_TOKEN.findall(piece)), 0.0, True)
        else:
            # Not every font has the raised digits, so they are set as ordinary ones.
            for place, part in enumerate(re.split("([⁰¹²³⁴-⁹⁻]+)", piece)):
                runs.append(Run(part.translate(_RAISED), drop=SUPER if place % 2 else 0.0))
    return _joined(runs)


def as_text(label: "str | Text") -> Text:
    return prose(label) if isinstance(label, str) else label


def plain(label: "str | Text") -> str:
    return "".join(
        run.text.translate(_RAISE) if run.drop == SUPER else run.text for run in as_text(label)
    )


def _printable(text: str) -> str:
    return text if text.isprintable() else "".join(c if c.isprintable() else " " for c in text)


def _maths(tokens: Iterator[str], drop: float, italic: bool) -> list[Run]:
    runs: list[Run] = []
    for token in tokens:
        if token == "}":
            break
        runs += _atom(token, tokens, drop, italic)
    return runs


def _atom(token: str, tokens: Iterator[str], drop: float, italic: bool) -> list[Run]:
    def argument(drop: float = drop, italic: bool = italic) -> list[Run]:
        return _atom(next(tokens, ""), tokens, drop, italic)

    if token == "{":
        return _maths(tokens, drop, italic)
    if token in ("_", "^"):
        return argument(SUB if token == "_" else SUPER)
    if token in (r"\text", r"\mathrm"):
        return argument(italic=False)
    if token in (r"\mathit", r"\bar"):
        return argument()
    if token in (r"\frac", r"\tfrac", r"\dfrac"):
        return [*argument(), Run("/", drop=drop), *argument()]
    text = _COMMANDS.get(token[1:], token[1:]) if token.startswith("\\") else token
    text = {"-": "−", "'": "′"}.get(text, text)
    return [Run(text, italic and len(text) == 1 and text.isalpha() and text not in "ΔΣ", drop)]


def _joined(runs: list[Run]) -> Text:
    joined: list[Run] = []
    for run in runs:
        if joined and joined[-1][1:] == run[1:]:
            joined[-1] = run._replace(text=joined[-1].text + run.text)
        elif run.text:
            joined.append(run)
    return tuple(joined)


@lru_cache(maxsize=4096)
def measure(text: Text) -> tuple[float, float, float]:
    """Width, height above the baseline and depth below it, in ems."""
    width, above, below = 0.0, ASCENT, DESCENT
    for run in text:
        size = SCRIPT if run.drop else 1.0
        width += size * sum(advance(character, run.italic) for character in run.text)
        above = max(above, size * ASCENT - run.drop)
        below = max(below, size * DESCENT + run.drop)
    # An italic letter leans out of its advance width.
    return width + (0.2 if any(run.italic for run in text) else 0.08), above, below


def spans(text: Text, size: float) -> str:
    """The content of a text element. Scripts move by `dy`, as Firefox has no baseline-shift."""
    written, level = [], 0.0
    for run in text:
        attributes = ' font-style="italic"' if run.italic else ""
        if run.drop:
            attributes += f' font-size="{size * SCRIPT:.1f}"'
        if run.drop != level:
            attributes += f' dy="{(run.drop - level) * size:.1f}"'
            level = run.drop
        content = escape(run.text, quote=False)
        if run.italic:
            content = content.replace("J", _PLAIN_J)
        written.append(f"<tspan{attributes}>{content}</tspan>" if attributes else content)
    return "".join(written)

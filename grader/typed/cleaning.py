"""Takes off what surrounds an answer: a label, pasted LaTeX, odd signs and spaces."""

import re

from solvers.quantities.errors import InputError
from solvers.quantities.literals import LONGEST_ANSWER, tidy

_INNERMOST_BRACES = re.compile(r"\{([^{}]*)\}")
_LATEX = [
    (re.compile(command), plain)
    for command, plain in {
        r"\$|\\left|\\right(?!arrow)|\\[()\[\]!]": "",
        r"\\[,;: ]|\\quad": " ",
        r"\\(?:text|mathrm)\{([^{}]*)\}": r" \1",
        r"\{,\}": ",",
        r"_\{(\w+)\}": r"_\1",
        r" ?\\times ?": "×",
        r" ?\\cdot ?": "*",
        r"\^\{?\\circ\}?": "°",
        r"\\approx": "=",
    }.items()
]
_FRACTION = re.compile(r"\\[dt]?frac\{([^{}]*)\}\{([^{}]*)\}")
_BRACKETS = str.maketrans("[]{}", "()()")
_EQUALS = re.compile(r"[=≈≃≅]+|^(?!lambda\b)[^\W\d][\w(), ]*:")
_ANOTHER_ANSWER = re.compile(r"[,;] |;|,[^\W\d]|\b(?:or|and)\b")
_RAISED_POINT = re.compile(r"[-−+]?(\d+)·(\d+)(?![\d.^*/·⁰¹²³⁴-⁹⁻])")


def check_length(typed: str) -> None:
    if len(typed) > LONGEST_ANSWER:
        raise InputError(f"An answer can have at most {LONGEST_ANSWER} characters.")


def printable(typed: str) -> str:
    """Tidy text that is safe to quote in a message and to store."""
    text = tidy(typed)
    if not text.isprintable():
        code = next(ord(sign) for sign in text if not sign.isprintable())
        raise InputError(f"This holds a hidden character (U+{code:04X}). Type it afresh.")
    return text


def _without_latex(text: str) -> str:
    for command, plain in _LATEX:
        text = command.sub(plain, text)
    while brace := _INNERMOST_BRACES.search(text):
        fraction = _FRACTION.search(text)
        if fraction:
            text = text.replace(fraction[0], f"(({fraction[1]})/({fraction[2]}))", 1)
            continue
        # The braces of a fraction wait until those inside them are gone.
        plain_braces = re.search(r"(?<!frac)(?<!\})\{([^{}]*)\}", text) or brace
        text = f"{text[: plain_braces.start()]}({plain_braces[1]}){text[plain_braces.end() :]}"
    return " ".join(text.replace("\\", " ").split())


def _after_label(text: str) -> str:
    """Of `R_B = 3/8*30*6 = 67.5`, the last step."""
    *steps, last = _EQUALS.split(text)
    if any(step.endswith(("<", ">", "!")) for step in steps):
        raise InputError("Give one value, not a range.")
    if any(_ANOTHER_ANSWER.search(step) for step in steps[1:]):
        raise InputError("This box takes one answer.")
    if steps and not last.strip():
        raise InputError("There is no answer after the label.")
    return last.strip().removeprefix("~").strip()


def clean(typed: str) -> str:
    """The answer itself, in plain signs. × is kept, since it marks a power of ten."""
    point = _RAISED_POINT.match(typed.rpartition("=")[2].strip())
    if point:
        whole, rest = point.groups()
        raise InputError(f"Does {whole}·{rest} mean {whole}.{rest} or {whole}*{rest}? Type that.")
    text = "×".join(printable(f"|{piece}|")[1:-1] for piece in typed.split("×")).strip()
    if "\\" in text or "$" in text or "{" in text:
        text = _without_latex(text)
    return _after_label(text.translate(_BRACKETS))


def typed_text(answer: object) -> str:
    """A program may give a number, a list of choices or None, where a student would type."""
    if isinstance(answer, str):
        return answer
    if isinstance(answer, list | tuple | set | frozenset):
        return ", ".join(map(str, answer))
    return "" if answer is None else str(answer)

"""Digits as people type and paste them: any script, and any country's separators."""

import re
import unicodedata

from solvers.quantities.errors import InputError

LONGEST_ANSWER = 200  # characters, which is all that an answer box takes
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
_RAISED = re.compile(f"[{SUPERSCRIPTS}]+")
_VULGAR_FRACTION = re.compile("[¼-¾⅐-⅞]")
_LOOKALIKES = {
    "-": "−–—‒‐‑―﹣ー",
    "*": "×·⋅∙•∗✕✖⨯・",
    "/": "÷⁄∕",
    "'": "′’‘´",
    '"': "″”“",
    "°": "º˚∘",
    ".": "٫。",
    ",": "٬",
    "^": "ˆ",
}
_PLAIN = {ord(other): plain for plain, others in _LOOKALIKES.items() for other in others}

# Digits with whatever separators they hold. A space or apostrophe joins only groups of three.
DIGITS = r"(?:[1-9]\d{0,2}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)*|\d+(?:[.,]\d+)*\.?|[.,]\d+(?:[.,]\d+)*)"
_ONE_COMMA_THREE_DIGITS = re.compile(r"[1-9]\d{0,2},\d{3}")
# The middle groups have two digits in India: 12,34,567.
_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}(?:(?:[{mark}]\d{{3}})*|(?:,\d\d)+)[{mark}]\d{{3}}")
    for mark in ",."
}


def _one_number(fraction: re.Match[str]) -> str:
    """Set apart, so that ⅜wL, L/½ and ¾² keep their meaning once the slash is written out."""
    before = fraction.string[: fraction.start()].rstrip().translate(_PLAIN)
    after = fraction.string[fraction.end() :]
    is_base = after.startswith(("^", "**")) and not before[-1:].isdigit()
    if is_base or before.endswith(("/", "^", "**", "√")):
        return f"({fraction[0]})"
    return f" {fraction[0]}" + " " * (after[:1].isalpha() or after.startswith(("(", "√")))


def tidy(text: str) -> str:
    """The same text with plain signs, digits and spaces. A superscript becomes `^(n)`."""
    if not text.isascii():
        text = _RAISED.sub(lambda raised: f"^({raised[0]})", text)
        text = _VULGAR_FRACTION.sub(_one_number, text)
        text = unicodedata.normalize("NFKC", text.translate(_PLAIN)).translate(_PLAIN)
        text = "".join(
            str(unicodedata.decimal(sign)) if sign.isdecimal() else sign
            for sign in text
            if unicodedata.category(sign) != "Cf"
        )
    return " ".join(text.split())


def plain_digits(written: str) -> str:
    """Text that matches DIGITS, with a decimal point and no other separator."""
    digits = written.replace(" ", "").replace("'", "").removesuffix(".")
    marks = [sign for sign in digits if sign in ".,"]
    if _ONE_COMMA_THREE_DIGITS.fullmatch(written.removesuffix(".")):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise InputError(f"Does {digits} mean {whole} or {decimal}? Type the one that you mean.")
    if len(marks) < 2:
        return digits.replace(",", ".")
    whole, decimals = digits, ""
    if marks[-1] != marks[0]:
        whole, _, decimals = digits.rpartition(marks[-1])
    if not _GROUPED[marks[0]].fullmatch(whole):
        raise InputError(f"'{written}' is not one number: check its points and commas.")
    return whole.replace(marks[0], "") + (f".{decimals}" if decimals else "")

"""Maths as MathML, through latex2mathml, mended for what browsers implement."""

from functools import lru_cache
from html import escape, unescape
from itertools import pairwise
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from generator.document import symbols
from generator.document.latex import Row, Text
from generator.document.maths import as_latex, printable

_OPERATORS = frozenset(";:±∓")
_NO_OPERAND = frozenset("=<>≤≥≈≠→⇒([{,;:×·⋅+−")
_FUNCTIONS = frozenset(name[1:] for name in symbols.FUNCTIONS)
_THIN = "0.167em"


@lru_cache(maxsize=4096)
def as_mathml(row: Row, display: bool = False, continued: bool = False) -> str:
    """`continued` marks a piece of a longer line, whose first sign joins it to the last piece."""
    texts: list[Text] = []

    def set_aside(text: Text) -> str:
        # The converter escapes nothing, so words never pass through it.
        texts.append(text)
        return rf"\text{{{len(texts) - 1}}}"

    root = convert_to_element(("{}" if continued or not row else "") + as_latex(row, set_aside))
    for element in root.iter():
        element.text = unescape(element.text or "")
        if element.tag == "mtext":
            _restore(element, texts)
        _mend(element)
    for element in list(root.iter("mrow")):
        _space(element)
        _unstretch(element)
    root.attrib = {"displaystyle": "true"} if display else {}
    return _markup(root)


def _restore(element: Element, texts: list[Text]) -> None:
    if element.text and element.text.isdigit():
        text = texts[int(element.text)]
        element.text = printable(text.text).replace(" ", "\N{NO-BREAK SPACE}")
        if text.operator:
            element.tag, element.attrib = "mo", {"lspace": _THIN, "rspace": _THIN}


def _mend(element: Element) -> None:
    text = element.text or ""
    if text == "′":
        element.tag, element.attrib = "mi", {"class": "kp-prime"}
    elif element.tag == "mi" and text in _OPERATORS:
        element.tag = "mo"
    elif element.tag == "mi" and len(text) == 1 and "Α" <= text <= "Ω":
        element.set("mathvariant", "normal")
    elif element.tag in ("mi", "mo") and text in _FUNCTIONS:
        element.tag, element.attrib = "mo", {"lspace": _THIN, "rspace": _THIN}
    elif element.tag == "mo" and text in ("/", "|", "∘"):
        element.attrib |= {"lspace": "0", "rspace": "0"}
    elif element.tag == "mover":
        element.set("accent", "true")


def _space(row: Element) -> None:
    """A browser spaces a minus as a subtraction even after an equals sign."""
    for before, element in pairwise(row):
        unary = before.tag == "mspace" or (before.tag == "mo" and before.text in _NO_OPERAND)
        if element.tag == "mo" and element.text in ("−", "+") and unary:
            element.set("form", "prefix")


def _unstretch(row: Element) -> None:
    """Chromium pads a bracket that may stretch, so only those around something tall may."""
    if not any(e.tag in ("mfrac", "mtable") or e.text in ("∫", "∑") for e in row.iter()):
        for element in row.findall("mo[@fence]"):
            element.set("stretchy", "false")


def _markup(element: Element) -> str:
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in element.items())
    inside = escape(element.text or "") + "".join(map(_markup, element))
    return f"<{element.tag}{attributes}>{inside}</{element.tag}>"

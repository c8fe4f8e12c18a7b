"""Writes a tree of maths as tidy LaTeX, as Typst and as plain text."""

import re
from collections.abc import Callable

from generator.document import symbols
from generator.document.latex import (
    Atom,
    Command,
    Fenced,
    Grid,
    Node,
    Row,
    Scripts,
    Text,
    is_binary,
)

_RAISED = str.maketrans("0123456789−+′∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺′°")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    return _CONTROL.sub(" ", text)


def _latex_text(node: Text) -> str:
    # Inside \text, MathJax reads \( and $ as maths again.
    words = re.sub(r"[\\{}$]", "", printable(node.text))
    return (
        rf"\operatorname{{{words}}}" if node.operator and words.isalpha() else rf"\text{{{words}}}"
    )


def as_latex(row: Row, text: Callable[[Text], str] = _latex_text) -> str:
    def write(row: Row) -> str:
        return " ".join(map(one, row))

    def one(node: Node) -> str:
        match node:
            case Atom(token):
                return token
            case Text():
                return text(node)
            case Command(r"\root", (index, radicand)):
                return rf"\sqrt[{{{write(index)}}}]{{{write(radicand)}}}"
            case Command(name, arguments):
                return name + "".join(f"{{{write(argument)}}}" for argument in arguments)
            case Scripts(base, below, above):
                scripts = (("_", below), ("^", above))
                return one(base) + "".join(f"{mark}{{{write(s)}}}" for mark, s in scripts if s)
            case Fenced(opening, inside, closing):
                return rf"\left{opening} {write(inside)} \right{closing}"
            case Grid(rows):
                body = r" \\ ".join(" & ".join(f"{{{write(c)}}}" for c in cells) for cells in rows)
                return rf"\begin{{matrix}} {body} \end{{matrix}}"

    return write(row)


def typst_string(text: str) -> str:
    return '"' + printable(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def as_typst(row: Row) -> str:
    """Written from the tree, where every mark is escaped, so that nothing can be read as code."""
    # An empty comment parts two symbols. A space would be printed, beside words.
    return "/**/".join(map(_typst, row)) or '""'


def _typst(node: Node) -> str:
    match node:
        case Atom(token):
            return _typst_atom(token)
        case Text(text, operator):
            return f"op({typst_string(text)})" if operator else f"words({typst_string(text)})"
        case Command(name, arguments):
            inside = ", ".join(map(as_typst, arguments))
            if name == r"\tfrac":
                return f"inline(frac({inside}))"
            function = "frac" if name in symbols.FRACTIONS else symbols.WRAPPERS.get(name, name[1:])
            return f"{function}({inside})" if name else inside
        case Scripts(base, below, (Atom(r"\circ"),)) if not below:
            return f"{_typst(base)} degree"
        case Scripts(base, below, above):
            scripts = (("b", below), ("t", above))
            attached = "".join(f", {place}: {as_typst(s)}" for place, s in scripts if s)
            return f"attach({_typst(base)}{attached})"
        case Fenced(opening, inside, closing):
            left, right = ("" if mark == "." else _typst_atom(mark) for mark in (opening, closing))
            return f"lr({left}/**/{as_typst(inside)}/**/{right})"
        case Grid(rows, flush_left):
            body = "; ".join(", ".join(f"display({as_typst(c)})" for c in row) for row in rows)
            return f"mat(delim: #none, align: #{'left' if flush_left else 'center'}, {body})"


def _typst_atom(token: str) -> str:
    if token in symbols.SPACES:
        return f"#h({symbols.SPACES[token]}em);"
    if token in symbols.FUNCTIONS:
        return f'op("{token[1:]}")'
    if token == "|":
        return 'class("normal", \\|)'
    glyph = symbols.GLYPHS.get(token)
    return token if glyph is None else rf"\u{{{ord(glyph):x}}}"


def as_plain(row: Row) -> str:
    """Such as "(wL²)/8", for places that can set no maths."""
    parts = []
    for index, node in enumerate(row):
        token = node.token if isinstance(node, Atom) else ""
        spaced = token in symbols.RELATIONS or (token in symbols.SIGNS and is_binary(row, index))
        text = _plain(node)
        if isinstance(node, Command) and node.name in symbols.FRACTIONS and index + 1 < len(row):
            after = _plain(row[index + 1])[:1]
            text = f"({text})" if after.isalnum() or after == "(" else text
        parts.append(f" {text} " if spaced else text + " " * (token == ","))
    return re.sub(" +", " ", "".join(parts)).strip()


def _plain(node: Node) -> str:
    match node:
        case Atom(token) if token in symbols.SPACES:
            return " "
        case Atom(token):
            return (
                f" {token[1:]} " if token in symbols.FUNCTIONS else symbols.GLYPHS.get(token, token)
            )
        case Text(text):
            return printable(text)
        case Command(name, (above, below)) if name in symbols.FRACTIONS:
            return f"{_enclosed(above)}/{_enclosed(below)}"
        case Command(r"\root", (index, radicand)):
            return f"{_enclosed(radicand)}^(1/{_enclosed(index)})"
        case Command(name, arguments):
            return "√" + _enclosed(arguments[0]) if name == r"\sqrt" else as_plain(arguments[0])
        case Scripts(base, below, above):
            return _plain(base) + _script(below, "_", _LOWERED) + _script(above, "^", _RAISED)
        case Fenced(opening, inside, closing):
            left, right = (
                "" if mark == "." else symbols.GLYPHS[mark] for mark in (opening, closing)
            )
            return left + as_plain(inside) + right
        case Grid(rows):
            return "; ".join(", ".join(map(as_plain, cells)) for cells in rows)


def _enclosed(row: Row) -> str:
    single = len(row) == 1 and not isinstance(row[0], Command)
    return as_plain(row) if single else f"({as_plain(row)})"


def _script(row: Row | None, mark: str, small: dict[int, int]) -> str:
    text = as_plain(row or ())
    if all(ord(character) in small for character in text):
        return text.translate(small)
    return mark + (text if text.isalnum() else f"({text})")

"""The Typst back end, for PDF and PNG. Text reaches Typst only inside string literals."""

import threading
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from generator.document.blocks import (
    AnswerBox,
    Beside,
    Block,
    Document,
    Figure,
    Heading,
    Options,
    PageBreak,
    Paragraph,
    Table,
)
from generator.document.latex import Row, parse_latex
from generator.document.layout import maths_row, sides, table_cells
from generator.document.maths import as_typst, typst_string
from generator.document.paging import kept_with_next, paired
from generator.document.prose import (
    Cells,
    Display,
    Items,
    Line,
    Passage,
    Words,
    read_line,
    read_prose,
)
from generator.figures.drawing import size_in_ems
from solvers.quantities.errors import InputError
from solvers.quantities.units import unit_text

if TYPE_CHECKING:
    import typst

Paper = Literal["a4", "us-letter"]

_FOLDER = Path(__file__).parent
_THREAD = threading.local()


def to_pdf(document: Document, paper: Paper = "a4") -> bytes:
    return compile_typst(to_typst(document, paper))


def to_png(document: Document, ppi: float = 144) -> bytes:
    """The whole document as one picture, however long."""
    page = "#set page(width: 190mm, height: auto, margin: 10mm)"
    blocks = [block for block in document.blocks if not isinstance(block, PageBreak)]
    return compile_typst(_source(document, page, blocks), "png", ppi)


def svg_to_png(svg: str, ppi: float = 144) -> bytes:
    page = "#set page(width: auto, height: auto, margin: 2pt)"
    return compile_typst(f'{page}\n#image(bytes({typst_string(svg)}), format: "svg")', "png", ppi)


def to_typst(document: Document, paper: Paper = "a4") -> str:
    page = f'#set page(paper: {typst_string(paper)}, margin: 22mm, numbering: "1")'
    return _source(document, page, document.blocks)


def typst_preamble() -> str:
    """The styles and functions that `blocks_typst` and `prose_typst` rely on."""
    return (_FOLDER / "page.typ").read_text(encoding="utf-8")


def blocks_typst(blocks: Iterable[Block]) -> str:
    listed = paired(blocks)
    marked = (
        f"#block(sticky: true)[{_block(block)}]" if stays else _block(block)
        for block, stays in zip(listed, kept_with_next(listed), strict=True)
    )
    return "\n\n".join(marked)


def prose_typst(text: str) -> str:
    return "\n\n".join(map(_passage, read_prose(text)))


def compile_typst(source: str, to: Literal["pdf", "png"] = "pdf", ppi: float = 144) -> bytes:
    import typst

    try:
        made = _compiler().compile(source.encode(), format=to, ppi=ppi)
    except typst.TypstError as error:
        raise InputError(f"This document cannot be typeset: {error.message}") from error
    return made[0] if isinstance(made, list) else made or b""


def _compiler() -> "typst.Compiler":
    """One for each thread, since every new one keeps some memory for good."""
    import typst

    if not hasattr(_THREAD, "compiler"):
        # The root is all that Typst may read, and holds only the fonts and the stylesheet.
        _THREAD.compiler = typst.Compiler(root=_FOLDER / "static", font_paths=typst_fonts())
    compiler: typst.Compiler = _THREAD.compiler
    return compiler


@cache
def typst_fonts() -> "typst.Fonts":
    import typst

    # The system's fonts serve only for scripts that Typst's own lack, as in a student's name.
    return typst.Fonts()


def _source(document: Document, page: str, blocks: Iterable[Block]) -> str:
    title, subtitle = typst_string(document.title), typst_string(document.subtitle)
    head = [f"#set document(title: {title}, date: none)", page, typst_preamble()]
    opening = f"#opening({title}, {subtitle})" if document.title else ""
    return "\n".join([*head, opening, blocks_typst(blocks)])


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"#heading(level: {level:d}, {_line(read_line(text))})"
        case Paragraph(text):
            return prose_typst(text)
        case Table():
            return _table(table_cells(block))
        case Figure(svg, description, caption):
            ems, words = size_in_ems(svg)[0], typst_string(description)
            return f"#drawing({typst_string(svg)}, {ems:.2f}, {words}, {_line(read_line(caption))})"
        case Beside(blocks):
            return "#beside" + _array(f"[{_block(each)}]" for each in blocks)
        case Options(ticked=ticked):
            pairs = (_array(_line(read_line(text)) for text in pair) for pair in block.rows)
            return "#options" + _array([str(ticked).lower(), *pairs])
        case AnswerBox(axes=Figure(svg, description)):
            return f"#axes({typst_string(svg)}, {typst_string(description)})"
        case AnswerBox(label, unit, lines):
            before = _line((parse_latex(f"{label} ="),) if label else ())
            return f"#blank({before}, {typst_string(unit_text(unit))}, {lines:d})"
        case PageBreak():
            return "#pagebreak(weak: true)"
        case _:
            return _display(maths_row(block))


def _passage(passage: Passage) -> str:
    match passage:
        case Words(line):
            # A sentence that leads into what follows stays on its page.
            leads = bool(line) and isinstance(line[-1], str) and line[-1].endswith((":", ","))
            return f"#block(sticky: {str(leads).lower()}, par({_line(line)}))"
        case Display(row):
            return _display(row)
        case Items(lines, numbered):
            return f"#{'enum' if numbered else 'list'}(indent: 1em, {', '.join(map(_line, lines))})"
        case Cells():
            return _table(passage)


def _line(line: Line) -> str:
    spans = (f"#{typst_string(s)};" if isinstance(s, str) else f"${as_typst(s)}$" for s in line)
    return f"[{''.join(spans)}]"


def _array(items: Iterable[str]) -> str:
    return f"({''.join(f'{item}, ' for item in items)})"


def _display(row: Row) -> str:
    def piece(row: Row, joined: bool) -> str:
        return f"$display({'#box() ' * joined}{as_typst(row)})$"

    return "#working" + _array(_array(piece(*each) for each in side) for side in sides(row))


def _cell(line: Line) -> str:
    """A fraction that has a cell to itself is set at full size."""
    if len(line) == 1 and not isinstance(line[0], str) and "frac(" in as_typst(line[0]):
        return f"tall($display({as_typst(line[0])})$)"
    return _line(line)


def _table(cells: Cells) -> str:
    columns = range(len(cells.rows[0]))
    aligns = _array("right" if cells.is_numeric(column) else "left" for column in columns)
    rules = _array(map(str, sorted(cells.rules)))
    rows = (_array(map(_cell, row)) for row in cells.rows)
    return "#tabulated" + _array([_line(cells.caption), aligns, rules, *rows])

"""Small documents, such as a problem sheet or a worked solution, and their two back ends."""

from generator.document.blocks import (
    AnswerBox,
    Beside,
    Block,
    Cell,
    Document,
    Figure,
    Heading,
    Maths,
    Options,
    PageBreak,
    Paragraph,
    Table,
)
from generator.document.equations import Balance, Equation
from generator.document.html import (
    STATIC,
    inline_html,
    maths_html,
    prose_html,
    standalone_html,
    to_html,
)
from generator.document.pdf import svg_to_png, to_pdf, to_png
from generator.document.prose import literal, prose_plain
from solvers.quantities.numbers import quantity_latex

__all__ = [
    "STATIC",
    "AnswerBox",
    "Balance",
    "Beside",
    "Block",
    "Cell",
    "Document",
    "Equation",
    "Figure",
    "Heading",
    "Maths",
    "Options",
    "PageBreak",
    "Paragraph",
    "Table",
    "inline_html",
    "literal",
    "maths_html",
    "prose_html",
    "prose_plain",
    "quantity_latex",
    "standalone_html",
    "svg_to_png",
    "to_html",
    "to_pdf",
    "to_png",
]

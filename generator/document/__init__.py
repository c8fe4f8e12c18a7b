"""Small documents, such as a problem sheet or a worked solution, and their two back ends."""

from generator.document.blocks import (
    AnswerBox,
    Block,
    Cell,
    Document,
    Figure,
    Heading,
    Maths,
    PageBreak,
    Paragraph,
    Table,
)
from generator.document.equations import Balance, Equation, quantity_latex

__all__ = [
    "AnswerBox",
    "Balance",
    "Block",
    "Cell",
    "Document",
    "Equation",
    "Figure",
    "Heading",
    "Maths",
    "PageBreak",
    "Paragraph",
    "Table",
    "quantity_latex",
]

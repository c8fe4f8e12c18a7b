"""A document: a title and a run of blocks, which two back ends set as HTML and as PDF.

Prose is plain text in which `$...$` is LaTeX and a blank line ends a paragraph. It may hold
lists (`- ` or `1. `) and pipe tables.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.document.equations import Balance, Equation
from generator.document.terms import Term


@dataclass(frozen=True)
class Heading:
    text: str  # prose
    level: int = 1  # 1 for a section, 2 for a step within it


@dataclass(frozen=True)
class Paragraph:
    text: str  # prose
    once: bool = False  # an explanation, which a solution leaves out after its first time


@dataclass(frozen=True)
class Maths:
    """A displayed formula. Numbers that are worked with belong in an Equation or a Balance."""

    latex: str
    once: bool = False  # as for a Paragraph


# Prose; or a number, printed to four figures; or a term, printed as maths.
Cell = str | float | Term


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""
    footer: Sequence[Cell] = ()  # a last row under a rule, for sums
    rules: Sequence[int] = ()  # the rows, from 0, that have a rule above them


@dataclass(frozen=True)
class Figure:
    svg: str
    description: str  # the figure in words
    caption: str = ""  # prose


@dataclass(frozen=True)
class AnswerBox:
    """A blank in which to write an answer on paper."""

    label: str = ""  # LaTeX
    unit: str = ""
    lines: int = 1  # its height
    axes: Figure | None = None  # to draw on, which then set its height


@dataclass(frozen=True)
class Options:
    """What there is to choose from, each by what is written for it and in words; both are prose."""

    named: Sequence[tuple[str, str]]
    ticked: bool = False  # each has a box to tick

    @property
    def rows(self) -> Sequence[tuple[str, str]]:
        """Among names with words, a bare one would read as their heading, so it is repeated."""
        if not any(words for _, words in self.named):
            return self.named
        return [(name, words or name) for name, words in self.named]


@dataclass(frozen=True)
class Beside:
    """Figures or tables, two to a row where the page has room, and all on one page."""

    blocks: Sequence[Figure | Table]


@dataclass(frozen=True)
class PageBreak:
    pass


Block = (
    Heading
    | Paragraph
    | Maths
    | Equation
    | Balance
    | Table
    | Figure
    | Beside
    | Options
    | AnswerBox
    | PageBreak
)


@dataclass(frozen=True)
class Document:
    title: str  # plain text
    blocks: tuple[Block, ...]
    subtitle: str = ""  # plain text, such as a student's name

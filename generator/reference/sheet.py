"""The finished sheet, as plain data that a page or a PDF sets."""

from dataclasses import dataclass

TITLE = "Reference sheet"


@dataclass(frozen=True)
class Formula:
    label: str  # LaTeX
    text: str  # in the expression grammar
    latex: str
    where: str  # prose

    @property
    def equation(self) -> str:
        return f"{self.label} = {self.latex}"


@dataclass(frozen=True)
class Entry:
    id: str
    title: str
    svg: str
    width: float  # of the figure, in its own units
    formulas: tuple[Formula, ...]


@dataclass(frozen=True)
class Section:
    title: str
    note: str  # prose
    entries: tuple[Entry, ...]


Sheet = tuple[Section, ...]

"""How blocks fill a page: which stand side by side, and where it may not break."""

from collections.abc import Iterable, Sequence

from generator.document.blocks import (
    AnswerBox,
    Beside,
    Block,
    Figure,
    Heading,
    Maths,
    Options,
    PageBreak,
    Paragraph,
)
from generator.document.equations import Balance, Equation
from generator.figures.drawing import size_in_ems

_WHOLE_ENDING = 12  # lines: so short a last section, such as the answers, stays on one page
_LAST_LINES = 6  # of a longer one
# In ems of a figure's own type. A beam's diagrams are lower, and so stay one under another.
_TALL, _WIDEST_OF_A_PAIR = 15.0, 32.0


def paired(blocks: Iterable[Block]) -> list[Block]:
    """Tall figures that follow one another go two to a row, or they leave pages half empty."""
    rows: list[Block] = []
    for block in blocks:
        before = rows[-1] if rows else None
        if isinstance(before, Figure) and isinstance(block, Figure) and _pair(before, block):
            rows[-1] = Beside((before, block))
        else:
            rows.append(block)
    return rows


def _pair(*figures: Figure) -> bool:
    sizes = [size_in_ems(figure.svg) for figure in figures]
    return all(height > _TALL and width <= _WIDEST_OF_A_PAIR for width, height in sizes)


def kept_with_next(blocks: Sequence[Block]) -> list[bool]:
    """For each block, whether it stays on the page of the one that follows."""
    padded = [PageBreak(), *blocks, PageBreak()]
    ending = range(len(blocks) - _ending(blocks), len(blocks) - 1)
    return [index in ending or _leads(*padded[index : index + 3]) for index in range(len(blocks))]


def _leads(before: Block, block: Block, after: Block) -> bool:
    if isinstance(block, Paragraph) and isinstance(after, Figure):
        return isinstance(before, Heading)
    if isinstance(block, Paragraph):
        return not isinstance(after, Heading | Paragraph | PageBreak)
    if isinstance(block, AnswerBox):
        return isinstance(after, Beside)  # the tables of a diagram
    if isinstance(block, Options | Beside):
        return isinstance(after, AnswerBox)
    if isinstance(block, Maths):
        return isinstance(after, Balance)
    return isinstance(block, Balance) and isinstance(after, Equation)


def _ending(blocks: Sequence[Block]) -> int:
    """How many of the last blocks are kept together."""
    lines = 0
    while lines < len(blocks) and isinstance(blocks[-1 - lines], Equation | Maths | Paragraph):
        lines += 1
    if not lines or isinstance(blocks[-1], Paragraph):
        return 0
    return lines if lines <= _WHOLE_ENDING else _LAST_LINES

"""Where a page may not break."""

from collections.abc import Sequence

from generator.document.blocks import Block, Figure, Heading, Maths, PageBreak, Paragraph
from generator.document.equations import Balance, Equation

_WHOLE_ENDING = 18  # lines: so short a last section, such as the answers, stays on one page
_LAST_LINES = 6  # of a longer one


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

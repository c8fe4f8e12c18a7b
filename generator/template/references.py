"""Rewrites the asks inside a text, such as `-uy(C)` or `IL(M(AB, 3), 5)`, from the inside out."""

import re
from collections.abc import Callable
from dataclasses import dataclass

NODE_ASKS = frozenset({"Rx", "Ry", "Rm", "ux", "uy", "rz"})
SECTION_ASKS = frozenset({"N", "V", "M"})
_HEAD = re.compile(
    r"(?<![\w\\])(R[xym]|u[xy]|rz|[NVM]|Mm(?:ax|in)|IL|(?:train|live)_m(?:ax|in))\s*\("
)
_LONGEST = 400


@dataclass(frozen=True)
class Call:
    head: str
    arguments: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.head}({', '.join(self.arguments)})"


def call_at(text: str, start: int = 0) -> tuple[Call, int, int] | None:
    """The first ask from `start`, with where it begins and ends."""
    head = _HEAD.search(text, start) if len(text) <= _LONGEST else None
    if not head:
        return None
    arguments, depth, begun = [], 0, head.end()
    for at in range(head.end(), len(text)):
        if not depth and text[at] in ",)":
            arguments.append(text[begun:at].strip())
            begun = at + 1
            if text[at] == ")":
                return Call(head[1], tuple(arguments)), head.start(), begun
        depth += (text[at] == "(") - (text[at] == ")")
    return None


def rewritten(text: str, change: Callable[[Call], Call]) -> str:
    result, done = "", 0
    while found := call_at(text, done):
        call, start, end = found
        first, *others = call.arguments
        inner = Call(call.head, (rewritten(first, change), *others))
        result, done = result + text[done:start] + str(change(inner)), end
    return result + text[done:]


def position_text(position: float) -> str:
    return f"{position:.12g}"

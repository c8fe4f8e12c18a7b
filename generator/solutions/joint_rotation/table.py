"""The distribution table, rounded as a person rounds it, in pieces that fit a page."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from generator.document import Block, Paragraph, Table
from generator.solutions.joint_rotation.notation import Notation
from generator.solutions.runs import pair
from solvers.joint_rotation.distribution import Case, distribute_by_hand
from solvers.joint_rotation.factors import Scheme
from solvers.joint_rotation.spans import End
from solvers.quantities.units import unit_text

_MOST_COLUMNS = 8
_ENOUGH = 0.002  # of the largest end moment: a balance this small ends the table
_ROWS = {"release": "Release", "balance": "Balance", "carry-over": "Carry over"}


def table_blocks(notation: Notation, scheme: Scheme, exact: Case, title: str) -> Iterator[Block]:
    skeleton, sign = notation.skeleton, notation.sign
    largest = max(map(abs, [*exact.moments.values(), *exact.start.values()]))
    places = max(
        0, min(2, 4 - math.floor(math.log10(largest))), 2 - math.floor(math.log10(largest))
    )
    reached = max(map(abs, exact.moments.values()))
    case = distribute_by_hand(scheme, exact.loading, places, max(_ENOUGH * reached, 2 / 10**places))
    nodes = {end.near for end in case.start}
    loaded = exact.loading.pinned or exact.loading.joint_loads
    hung = {e: m for e, m in skeleton.overhangs.items() if loaded and e.near in nodes}

    def cells(label: str, values: dict[End, float], ends: Sequence[End], blank: bool) -> list[str]:
        shown = (values.get(end, 0.0) for end in ends)
        return [label, *("" if blank and not m else _fixed(sign * m, places) for m in shown)]

    settled = all(round(exact.moments[end], places) == case.moments[end] for end in case.start)
    pieces = _pieces(notation, [*case.start, *hung])
    for index, ends in enumerate(pieces):
        rows = [
            ["Factor", *(_factor(notation, scheme, end) for end in ends)],
            cells("FEM", {**case.start, **hung}, ends, False),
            *(cells(_ROWS[row.kind], dict(row.entries), ends, True) for row in case.rows),
            cells("Sum", {**case.moments, **hung}, ends, False),
        ]
        limit = cells("Limit", {**exact.moments, **hung}, ends, False)
        footer = rows.pop() if settled else limit
        rules = [1] if settled else [1, len(rows) - 1]
        rules += [i + 3 for i, row in enumerate(case.rows[:-1]) if row.kind != "carry-over"]
        caption = f"{title}, in {unit_text(notation.task.moment_unit)}"
        yield Table(
            ("End", *(f"${pair(*end)}$" if end.far else f"spring {end.near}" for end in ends)),
            rows,
            f"{caption}{', continued' * bool(index)}.",
            footer,
            sorted(set(rules)),
        )

    if not settled:
        yield Paragraph("The limit is what further cycles reach, without rounding.", once=True)


def _fixed(value: float, places: int) -> str:
    return f"{round(value, places) + 0.0:.{places}f}".replace("-", "−")


def _factor(notation: Notation, scheme: Scheme, end: End) -> str:
    if end in scheme.factors:
        return _fixed(scheme.factors[end].share, 4)
    return "1" if end in notation.skeleton.pinned else "0"


def _pieces(notation: Notation, ends: Sequence[End]) -> list[list[End]]:
    """The columns, joint by joint, in runs of about one width that keep each joint together."""
    order = {node: index for index, node in enumerate(notation.skeleton.structure.nodes)}
    ranked = sorted(ends, key=lambda end: (order[end.near], order.get(end.far, -1)))
    width = math.ceil(len(ends) / math.ceil(len(ends) / _MOST_COLUMNS))
    pieces: list[list[End]] = [[]]
    for _, group in groupby(ranked, key=lambda end: end.near):
        joint = list(group)
        if len(pieces[-1]) >= width or (
            pieces[-1] and len(pieces[-1]) + len(joint) > _MOST_COLUMNS
        ):
            pieces.append([])
        pieces[-1] += joint
    return pieces

"""The strips of a diagram, and the key points on each, named so that a student can find them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from generator.parts.sheet import Sheet
from generator.wording import is_straight_beam, mark_at, node_at
from solvers.model import DistributedLoad, Load, Member, Structure
from solvers.quantities.errors import InputError
from solvers.response import Response


@dataclass(frozen=True)
class Stretch:
    """A length of one member between two key points. `s` may run against the strip."""

    member: Member
    s: tuple[float, float]
    x: tuple[float, float]
    names: tuple[str, str]

    @property
    def is_forward(self) -> bool:
        return self.s[1] > self.s[0]


@dataclass(frozen=True)
class Baseline:
    name: str
    prefix: str  # "BC at " on a frame, where a node's name alone is not enough
    stretches: tuple[Stretch, ...]


def distance_name(x: float) -> str:
    return f"x = {round(x, 6) + 0.0:.5g}"


def baselines(
    sheet: Sheet, response: Response, names: Sequence[str] | None, extra: Sequence[float]
) -> list[Baseline]:
    """One for a straight beam, from left to right; otherwise one for each member."""
    structure = response.structure
    beams = [member for member in structure.members.values() if member.kind == "beam"]
    members = [structure.members[sheet.member(name).name] for name in names] if names else beams
    if not members or any(m.kind == "bar" or m.axis.curved for m in members):
        raise InputError("A diagram is drawn on straight beams. Name those with `members`.")
    if chain := _chain(structure, members):
        left = _left_end(chain[0])
        stretches = [
            stretch
            for member in chain
            for stretch in _stretches(
                sheet, response, member, _left_end(member) - left, extra, True
            )
        ]
        return [Baseline(stretches[0].names[0] + stretches[-1].names[1], "", tuple(stretches))]
    if extra:
        raise InputError.at("at", "More key points can be added only along a straight beam.")
    return [
        Baseline(m.name, f"{m.name} at ", tuple(_stretches(sheet, response, m, 0.0, (), False)))
        for m in members
    ]


def _left_end(member: Member) -> float:
    return min(member.axis.first[0], member.axis.second[0])


def _chain(structure: Structure, members: Sequence[Member]) -> list[Member]:
    """The members from left to right, if they make one level beam."""
    ordered = sorted(members, key=_left_end)
    joined = all(set(a.ends) & set(b.ends) for a, b in pairwise(ordered))
    return ordered if is_straight_beam(structure) and joined else []


def _stretches(
    sheet: Sheet,
    response: Response,
    member: Member,
    offset: float,
    extra: Iterable[float],
    rightward: bool,
) -> list[Stretch]:
    span, marks = member.axis.span, sheet.problem.figure.marks
    turned = rightward and member.axis.direction[0] < 0
    added = [span - (x - offset) if turned else x - offset for x in extra]
    added += [mark.at for mark in marks if mark.member == member.name]
    loaded = response.loaded(member.name)
    added += _load_reversals(loaded.loads)
    positions = loaded.breaks_with(s for s in added if 0 < s < span)[:: -1 if turned else 1]
    points = []
    for s in positions:
        x = offset + (span - s if turned else s)
        points.append((s, x, node_at(member, s) or mark_at(member, s, marks) or distance_name(x)))
    return [Stretch(member, (a[0], b[0]), (a[1], b[1]), (a[2], b[2])) for a, b in pairwise(points)]


def _load_reversals(loads: Iterable[Load]) -> list[float]:
    """Where a varying load passes through zero, and the moment's curve changes its bulge."""
    return [
        load.start + (load.end - load.start) * load.w_start / (load.w_start - load.w_end)
        for load in loads
        if isinstance(load, DistributedLoad) and load.w_start * load.w_end < 0
    ]

"""V(x) and M(x) along a straight member, segment by segment, and the moment's extremes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from generator.document import Balance, Block, Equation, Heading, Maths, Paragraph, Table
from generator.document.terms import Symbol, Term, X, linear, num, polynomial, total
from generator.solutions.state import State
from generator.solutions.statics.balances import result_line, solved_form
from generator.solutions.task import Task
from generator.wording import describe, length_text
from solvers.asks import MomentExtreme, SectionForce
from solvers.determinate.cuts import cut_section, forces_between
from solvers.determinate.segments import Bracket, Segment, segments
from solvers.model import DistributedLoad, Member
from solvers.quantities.numbers import number_latex
from solvers.quantities.units import unit_latex, unit_text
from solvers.response import Response


def function_blocks(task: Task, response: Response, members: Iterable[str]) -> Iterator[Block]:
    """Also finds the extremes that the task asks for on these members."""
    for name in members:
        member = task.structure.members[name]
        extremes = [a for a in task.asks if isinstance(a, MomentExtreme) and a.member == name]
        if len(task.structure.members) > 1:
            yield Heading(f"Member {name}", 2)
        if member.axis.curved:
            yield from _curved(task, response, member, extremes)
            continue
        pieces = segments(response, name)
        yield from _start(task, response, member)
        yield from _load_notes(response, member)
        for piece in pieces:
            yield from _segment(task, piece)
        sides = [(x, x == p.end) for p in pieces for x in (p.start, *p.peaks, p.end)]
        yield _key_values(task, response, member, sides)
        for ask in extremes:
            yield from _extreme(task, response, ask)
        for origin in (node for asked, node in task.origins if asked == name):
            yield from _from_origin(task, member, origin)


def _from_origin(task: Task, member: Member, origin: str) -> Iterator[Block]:
    """How the functions change when x is measured from another node in line with the member."""
    if origin == member.first:
        return
    (x, y), (cos, sin) = task.structure.nodes[origin], member.axis.direction
    along = (x - member.axis.first[0]) * cos + (y - member.axis.first[1]) * sin
    shifted = along - X if along > 0 else X - abs(along)
    yield Paragraph(
        f"For {member.name} the question measures $x$ from {origin}, and not from {member.first}. "
        f"So put ${shifted.latex()}$ in place of $x$ in that member's functions above."
    )


def _start(task: Task, response: Response, member: Member) -> Iterator[Block]:
    signs = describe(SectionForce("M", member.name), task.structure).positive
    signs = signs if " with " in signs else signs.replace(" ", " when ")
    lead = f"Measure $x$ from {member.first} towards {member.second}, and count $M$ as {signs}."
    cut = cut_section(response, member.name, 0.0)
    values = forces_between(response)
    if not any(cut.forces):
        yield Paragraph(f"{lead} No force acts on the member at {member.first}.")
        return
    yield Paragraph(f"{lead} Just past {member.first}, equilibrium of one side of a cut gives")
    for step, letter in zip(cut.steps, "NVM", strict=True):
        ((force, value),) = step.found.items()
        if value or letter != "N":
            line = result_line(task, force, value, solved_form(step, values))
            yield replace(line, left=f"{letter}(0)", ask=None)


def _load_notes(response: Response, member: Member) -> Iterator[Block]:
    """Where a coefficient in V and M is not a load that the figure shows."""
    spread = [q for q in response.loaded(member.name).loads if isinstance(q, DistributedLoad)]
    slopes = min(map(abs, member.axis.direction)) > 1e-9
    if slopes and any(load.direction != "normal" for load in spread):
        yield Paragraph(
            "On a sloping member, only the part of a load that acts across it enters $V$ and $M$, "
            "taken per unit of the member's length.",
            once=True,
        )
    if any(load.slope for load in spread):
        yield Paragraph(
            "A load that grows by $k$ in each unit of length has a resultant $kx^{2}/2$ and a "
            "moment $kx^{3}/6$.",
            once=True,
        )


def _term(bracket: Bracket) -> Term:
    if not bracket.power:
        return num(bracket.size)
    lever = (X - bracket.origin if bracket.origin else X) ** bracket.power
    term = linear([(bracket.size, lever)])
    return term if bracket.divisor == 1 else term / bracket.divisor


def _function(
    letter: str, brackets: Sequence[Bracket], expanded: Sequence[float], unit: str
) -> Maths:
    forms = dict.fromkeys([total(map(_term, brackets)).latex(), polynomial(expanded).latex()])
    tail = rf"\quad\left({unit_latex(unit)}\right)" if expanded else ""
    return Maths(f"{letter} = {' = '.join(forms)}{tail}")


def _segment(task: Task, piece: Segment) -> Iterator[Block]:
    end = rf"{number_latex(piece.end)}\ {unit_latex(task.length_unit)}"
    yield Paragraph(
        f"For ${number_latex(piece.start)} < x < {end}$, from all that lies before $x$:"
    )
    yield _function("V", piece.shear_terms, piece.shear, task.force_unit)
    yield _function("M", piece.moment_terms, piece.moment, task.moment_unit)
    for root in piece.peaks:
        yield Paragraph("The shear passes through zero here, and there the moment peaks.")
        yield Balance(polynomial(piece.shear, Symbol("x", root)), label="V = 0")
        yield Equation("x", None, task.length_unit, value=root)
        peak = polynomial(piece.moment, num(root))
        yield Equation(f"M({number_latex(root)})", peak, task.moment_unit)


def _extreme(task: Task, response: Response, ask: MomentExtreme) -> Iterator[Block]:
    at, value = response.moment_extremes(ask.member)[ask.kind == "Mmax"]
    which = "greatest" if ask.kind == "Mmax" else "least"
    yield Paragraph(f"The {which} of these moments is at $x$ = {length_text(at, task.structure)}.")
    yield task.finding(ask, value=State.real(response).clear(value, is_moment=True))


def _curved(
    task: Task, response: Response, member: Member, extremes: Sequence[MomentExtreme]
) -> Iterator[Block]:
    places = sorted(
        {*response.loaded(member.name).breaks, *response.stationary_points(member.name)}
    )
    yield Paragraph(
        "The moment can peak only at an end, under a load, or where the shear is zero. With $x$ "
        f"measured horizontally from {member.first}, cuts at those places give:"
    )
    sides = [(x, before) for x in places for before in (True, False) if x or not before]
    yield _key_values(task, response, member, sides[:-1])
    for ask in extremes:
        yield from _extreme(task, response, ask)


def _key_values(
    task: Task, response: Response, member: Member, sides: Sequence[tuple[float, bool]]
) -> Table:
    """Each side is a place, and whether it is just before it. A value that jumps has two rows."""
    rows = [(x, *cut_section(response, member.name, x, before).forces) for x, before in sides]
    printed = {tuple(map(number_latex, row)): row for row in rows}
    units = (task.length_unit, task.force_unit, task.force_unit, task.moment_unit)
    shown = [0, 1, 2, 3] if any(row[1] for row in rows) else [0, 2, 3]
    return Table(
        [f"${'xNVM'[i]}$ ({unit_text(units[i])})" for i in shown],
        [[row[i] for i in shown] for row in printed.values()],
        f"Key values along {member.name}",
    )

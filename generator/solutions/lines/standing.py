"""Areas under an influence line, and the effect of the loads that stand on the structure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.document import Block, Equation, Paragraph
from generator.document.integrals import integral
from generator.document.terms import Symbol, Term, given, num, polynomial, total
from generator.solutions.task import Task
from solvers.asks import Displacement
from solvers.hand_deflection.diagram import value_at
from solvers.hand_influence.muller_breslau import Curve
from solvers.influence import InfluenceLine
from solvers.model import DistributedLoad, NodeLoad, PointLoad

DEAD = r"Q_{\text{dead}}"


def area_line(
    task: Task,
    line: InfluenceLine,
    curves: Sequence[Curve],
    name: str,
    spans: Sequence[tuple[float, float]],
) -> Equation:
    unit = task.unit(0, 2 if line.effect.component == 2 else 1)
    unit = "" if isinstance(line.effect, Displacement) else unit
    terms = [_area(curves, *ends) for ends in spans]
    term = total(filter(None, terms)) if all(terms) else None
    return Equation(name, term, unit, value=sum(line.area(*ends) for ends in spans))


def _area(curves: Sequence[Curve], start: float, end: float) -> Term | None:
    """Triangles and trapezoids under a straight line, and an integral under a cubic."""
    terms = []
    for curve in curves:
        low, high = max(start, curve.start) - curve.start, min(end, curve.end) - curve.start
        if high - low <= 1e-9 * curves[-1].end or curve.ordinate == ():
            continue
        if curve.ordinate is None:
            return None
        if len(curve.ordinate) > 2:
            terms.append(integral(polynomial(curve.ordinate, Symbol("s")), low, high, Symbol("s")))
            continue
        sides = [value_at(curve.ordinate, s) for s in (low, high)]
        sides = [side for side in sides if abs(side) > 1e-9 * max(map(abs, sides))]
        terms.append(num(1) / 2 * (high - low) * total(sides))
    return total(terms)


def effect_lines(
    task: Task, line: InfluenceLine, curves: Sequence[Curve], effect: float
) -> list[Equation]:
    """Any areas, then their sum with the forces' ordinates. Empty unless that sum is the `effect`,
    as it is where the loads are uniform loads and forces on the deck."""
    spread: dict[float, list[tuple[float, float]]] = {}
    terms: list[Term] = []
    panels = {panel.member.name: panel for panel in line.path.panels if panel.member}
    stations = {n: x for p in line.path.panels for n, x in ((p.near, p.start), (p.far, p.end))}
    for load in task.structure.loads:
        if isinstance(load, NodeLoad) and load.node in stations:
            terms.append(given(-load.fy) * line.at(stations[load.node]))
        elif isinstance(load, PointLoad) and load.member in panels:
            terms.append(given(-load.fy) * line.at(panels[load.member].distance(load.at)))
        elif isinstance(load, DistributedLoad) and load.member in panels:
            start, end = sorted(map(panels[load.member].distance, (load.start, load.end)))
            spread.setdefault(-load.w_start, []).append((start, end))
    formula = " + ".join([r"\sum P\,\eta"] * bool(terms) + [r"\sum w\,A"] * bool(spread))
    areas = [
        area_line(task, line, curves, rf"A_{{\text{{net{f' {n}' * (len(spread) > 1)}}}}}", spans)
        for n, spans in enumerate(spread.values(), 1)
    ]
    summed = total([*terms, *(given(w) * a.result for w, a in zip(spread, areas, strict=True))])
    if not formula or abs(summed.value - effect) > 1e-8 * summed.size():
        return []
    return [*areas, task.finding(line.effect, summed, formula, effect)]


def how_to_add(lines: Sequence[Equation]) -> Paragraph:
    formula = lines[-1].formula
    forces = "each force by the ordinate beneath it" * ("P" in formula)
    spread = "each uniform load by the net area beneath it" * ("w" in formula)
    return Paragraph(f"Multiply {', and '.join(filter(None, (forces, spread)))}.", once=True)


def dead_load_blocks(
    task: Task, line: InfluenceLine, curves: Sequence[Curve], dead: float
) -> Iterator[Block]:
    lines = effect_lines(task, line, curves, dead)
    yield Paragraph("The dead load is always there.", once=True)
    yield how_to_add(lines) if lines else Paragraph("Solving the structure under it alone gives")
    *areas, found = lines or [task.finding(line.effect, value=dead)]
    yield from (*areas, replace(found, left=DEAD, ask=None))

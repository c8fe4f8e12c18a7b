"""`expression`: N, V or M as a function of x, for each stretch of a member between its loads."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from generator.parts.closed_forms import ROUTE, in_symbols
from generator.parts.entries import ExpressionEntry
from generator.parts.links import link_answers, sum_text
from generator.parts.model import agreed
from generator.parts.relations import sample_ids
from generator.parts.sheet import Answer, Sheet
from generator.variant import Part
from generator.wording import FORCE_NAMES, describe, mark_at, node_at
from solvers.asks import SectionForce
from solvers.model import Member
from solvers.quantities.errors import InputError
from solvers.quantities.expressions import evaluate_number, parse_expression
from solvers.quantities.numbers import number_latex
from solvers.quantities.units import unit_text

_FITTED, _CHECKED = (0.1, 0.37, 0.63, 0.9), 0.5  # shares of the stretch


@dataclass(frozen=True)
class _Coordinate:
    """x = offset + heading * s."""

    member: Member
    origin: str
    offset: float
    heading: float

    def x(self, s: float) -> float:
        return round(self.offset + self.heading * s, 10) + 0.0


def add(sheet: Sheet, entry: ExpressionEntry) -> None:
    member = sheet.member(entry.member)
    coordinate = _coordinate(sheet, member, entry.origin or member.first)
    stretches = [*pairwise(sheet.model.response.loaded(member.name).breaks)]
    stretches = stretches[:: int(coordinate.heading)]
    if entry.segment:
        if entry.segment > len(stretches):
            raise InputError.at("segment", f"{member.name} has {len(stretches)} between its loads.")
        stretches = [stretches[entry.segment - 1]]
    if len(stretches) > 1 and (entry.id or entry.prompt):
        raise InputError("An id or a prompt belongs to one stretch. Pick it with `segment`.")
    for start, end in stretches:
        _add_stretch(sheet, entry, coordinate, start, end)


def _coordinate(sheet: Sheet, member: Member, origin: str) -> _Coordinate:
    if member.axis.curved or member.kind == "bar":
        raise InputError.at("member", "An expression in x needs a straight beam.")
    if origin not in sheet.structure.nodes:
        raise InputError.at("origin", f"There is no node '{origin}'.")
    (x, y), (cos, sin) = sheet.structure.nodes[origin], member.axis.direction
    dx, dy = x - member.axis.first[0], y - member.axis.first[1]
    along, near = dx * cos + dy * sin, 1e-9 * member.axis.span
    if abs(dx * sin - dy * cos) > near or near < along < member.axis.span - near:
        raise InputError.at("origin", f"{origin} has to be an end of {member.name}, or in line.")
    heading = 1.0 if along <= near else -1.0
    return _Coordinate(member, origin, -heading * along, heading)


def _add_stretch(
    sheet: Sheet, entry: ExpressionEntry, coordinate: _Coordinate, start: float, end: float
) -> None:
    model, member, kind = sheet.model, coordinate.member, entry.expression
    positions = [start + share * (end - start) for share in (*_FITTED, _CHECKED)]
    forces = [SectionForce(kind, member.name, s) for s in positions]
    words, sign = describe(forces[0], sheet.structure), 1.0
    if words.senses and words.senses[0] == "hogging":
        words, sign = words.reversed(), -1.0
    xs, scale = [coordinate.x(s) for s in positions], model.scale(forces[0])
    values = [sign * model.value(force) for force in forces]
    low, high = sorted((coordinate.x(start), coordinate.x(end)))
    question = entry.prompt or _question(sheet, entry, coordinate, start, end)
    part = Part(
        sheet.new_id(f"{kind}x_{member.name}", entry.id),
        "symbolic",
        f"{question} Take it as {words.positive}.",
        entry.points or 2.0,
        _polynomial(xs, values, scale),
        label=entry.label or f"{kind}(x)",
        unit=words.unit,
        scale=float(f"{scale:.6g}"),
        symbols=("x",),
        ranges={"x": (low, high)},
    )
    if sheet.problem.symbols:
        answer = _closed_form(sheet, entry, coordinate, start, end, sign)
        names = {"E": 1.0, "I": 1.0, "A": 1.0, **sheet.problem.symbols, "x": xs[-1]}
        agreed(part.id, evaluate_number(parse_expression(answer), names), values[-1], scale, ROUTE)
        sheet.add(in_symbols(part, sheet.problem, answer, ["x"]), ROUTE)
        return
    sheet.add(part, model.route)
    sheet.samples[part.id] = xs[0], xs[3]
    samples = []
    for name, i in zip(sample_ids(part.id), (0, 3), strict=True):
        sheet.keys[name] = values[i]
        samples.append(Answer(name, model, forces[i], sign, is_typed=False))
    for sample in samples:
        link_answers(sheet, [sample])


def _polynomial(xs: list[float], values: list[float], scale: float) -> str:
    """Through the first four points, and checked at the fifth. No load makes it more than cubic."""
    reach = max(xs)
    fitted = np.linalg.solve(np.vander(np.array(xs[:4]) / reach, increasing=True), values[:4])
    agreed(
        "an expression in x",
        float(np.polyval(fitted[::-1], xs[4] / reach)),
        values[4],
        scale,
        "a fit",
    )
    constant, *others = (
        float(f"{c / reach**power:.8g}") if abs(c) > 1e-7 * scale else 0.0
        for power, c in enumerate(fitted.tolist())
    )
    powers = zip(others, ("x", "x^2", "x^3"), strict=True)
    return sum_text(constant, [(c, power) for c, power in powers if c])


def _question(
    sheet: Sheet, entry: ExpressionEntry, coordinate: _Coordinate, start: float, end: float
) -> str:
    member, origin = coordinate.member, coordinate.origin
    opening = f"Write the {FORCE_NAMES[entry.expression]} in {member.name} as a function of $x$"
    if not sheet.problem.symbols:
        low, high = (number_latex(x, 6) for x in sorted(map(coordinate.x, (start, end))))
        unit = unit_text(sheet.structure.units.length)
        return f"{opening}, the distance in {unit} from {origin}, for ${low} < x < {high}$."
    marks = sheet.problem.figure.marks
    ends = [node_at(member, s) or mark_at(member, s, marks) for s in (start, end)]
    if not all(ends):
        raise InputError("In symbols, each stretch has to end at nodes or marks, or have a prompt.")
    return f"{opening}, the distance from {origin}, between {ends[0]} and {ends[1]}."


def _closed_form(
    sheet: Sheet,
    entry: ExpressionEntry,
    coordinate: _Coordinate,
    start: float,
    end: float,
    sign: float,
) -> str:
    from solvers.symbolic import Forms

    problem, member = sheet.problem, coordinate.member
    if coordinate.origin != member.first or problem.symbolic_mapping is None:
        raise InputError.at("origin", "In symbols, x is measured from the member's first end.")
    forms = Forms(problem.symbolic_mapping, problem.symbols, sheet.structure)
    form = forms.section_function(entry.expression, member.name, start, end)
    return form.text if sign > 0 else form.negated

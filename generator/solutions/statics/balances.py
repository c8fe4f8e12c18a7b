"""Equations of equilibrium, printed with their numbers, and the results that they give."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from generator.document import Balance, Block, Equation, Paragraph
from generator.document.terms import Symbol, Term, group, num, product, total
from generator.solutions.task import Task
from generator.wording import describe_redundant, length_text, listing, name_latex
from solvers.asks import Reaction, SectionForce
from solvers.determinate import balance as statics
from solvers.determinate.actions import RIGHT, TINY, UP, PinForce, Unknown, difference
from solvers.determinate.balance import MomentSum, Step, Values
from solvers.geometry import Point
from solvers.model import Structure
from solvers.quantities.numbers import format_number

SIGNS = "Forces count as positive to the right and upward, and moments counter-clockwise."


def symbol_of(unknown: Unknown, structure: Structure) -> str:
    if not isinstance(unknown, PinForce):
        return describe_redundant(unknown, structure).symbol
    beams = [member for member in structure.members_at(unknown.node) if member.kind == "beam"]
    which = f"^{{{name_latex(unknown.members[0])}}}" if len(beams) > 2 else ""
    return f"{name_latex(unknown.node)}_{{{unknown.kind}}}{which}"


def result_line(task: Task, unknown: Unknown, value: float, term: Term | None = None) -> Equation:
    structure = task.structure
    if isinstance(unknown, PinForce):
        way = {"x": ("to the right", "to the left"), "y": ("up", "down")}[unknown.kind][value < 0]
        return Equation(symbol_of(unknown, structure), term, task.force_unit, "", value, way)
    inclined = isinstance(unknown, Reaction) and structure.supports[unknown.node].angle
    if inclined and unknown.kind != "Rm":
        words = describe_redundant(unknown, structure)
        way = words.signs[value < 0] if words.signs else ""
        return Equation(words.symbol, term, task.force_unit, "", value, way)
    line = task.finding(unknown, term, value=value)
    return line if unknown in task.asks else replace(line, ask=None)


def bracketed(value: float) -> Term:
    return group(value) if value < 0 else num(value)


def _product(term: statics.Term, values: Values, symbol: Symbol | None) -> tuple[bool, Term]:
    """Whether the term is subtracted, and the rest of it."""
    action = term.action
    factors = [abs(term.share), term.arm or 1.0]
    shown = [num(factor) for factor in factors if not math.isclose(factor, 1.0)]
    if symbol is not None:
        return term.factor < 0, product([*shown, symbol])
    size = num(abs(action.size)) if action.unknown is None else bracketed(values[action.unknown])
    if term.arm is not None and math.isclose(term.arm, 1.0):
        shown.append(num(1))
    return term.factor < 0, product([size, *shown])


def _signed(negative: bool, term: Term) -> Term:
    return -term if negative else term


def _acting(balance: statics.Balance, values: Values, step: Step) -> list[statics.Term]:
    return [t for t in balance.terms if t.action.unknown in step.found or t.value(values)]


def sum_label(summed: statics.Sum) -> str:
    if isinstance(summed, MomentSum):
        return rf"\sum M_{{{name_latex(summed.node or 'O')}}} = 0"
    axis = "x" if _same(summed.direction, RIGHT) else "y" if _same(summed.direction, UP) else "n"
    return rf"\sum F_{{{axis}}} = 0"


def joint_labels(step: Step) -> list[str]:
    return [
        rf"\text{{At }}{name_latex(balance.body.nodes[0])},\ {sum_label(balance.sum)}"
        for balance in step.balances
    ]


def _same(one: Point, other: Point) -> bool:
    return math.dist(one, other) <= TINY


def place_of(point: Point, structure: Structure) -> str:
    """`B`, or `3 m to the right of and 2 m above B`."""
    node = min(structure.nodes, key=lambda name: math.dist(structure.nodes[name], point))
    offsets = zip(
        difference(point, structure.nodes[node]),
        (("to the right of", "to the left of"), ("above", "below")),
        strict=True,
    )
    ways = [
        f"{length_text(abs(offset), structure)} {words[offset < 0]}"
        for offset, words in offsets
        if abs(offset) > TINY * structure.size
    ]
    return f"{listing(ways)} {node}".strip()


def _slope_text(direction: Point) -> str:
    degrees = math.degrees(math.atan2(direction[1], direction[0]))
    return f"{format_number(degrees)}° counter-clockwise from the horizontal"


def unusual_sum(summed: statics.Sum, structure: Structure) -> Iterator[Block]:
    """Says where O is, or which way n runs."""
    if isinstance(summed, MomentSum):
        if summed.node is None:
            yield Paragraph(
                "The other unknown forces' lines meet at a point O, "
                f"{place_of(summed.centre, structure)}."
            )
    elif not (_same(summed.direction, RIGHT) or _same(summed.direction, UP)):
        yield Paragraph(
            f"Resolve across the other unknown forces, along $n$, {_slope_text(summed.direction)}. "
            "Each force counts times the cosine of its angle with $n$."
        )


def step_lines(task: Task, step: Step, values: Values, labels: Sequence[str] = ()) -> list[Block]:
    """`values` holds all that was known before the step."""
    values = {**values, **step.found}
    lines: list[Block] = []
    results = [result_line(task, unknown, value) for unknown, value in step.found.items()]
    symbols = {
        u: Symbol(
            task.symbol(u) if isinstance(u, SectionForce) else symbol_of(u, task.structure), x
        )
        for u, x in step.found.items()
    }
    for index, balance in enumerate(step.balances):
        label = labels[index] if labels else sum_label(balance.sum)
        terms = _acting(balance, values, step)
        if len(terms) == len(results) == 1:
            return [replace(results[0], left=rf"{label}:\quad {results[0].left}")]
        products = (
            _product(t, values, symbols.get(t.action.unknown) if t.action.unknown else None)
            for t in terms
        )
        lines.append(Balance(total(_signed(*pair) for pair in products), label=label))
    if len(lines) > 1:
        lines.append(Paragraph("Solved together, these give"))
    return [*lines, *results]


def solved_form(step: Step, values: Values) -> Term | None:
    """The working of a one-line result whose coefficient is 1 or -1, if there is any to show."""
    balance, unknown = step.balances[0], next(iter(step.found))
    same_side = balance.coefficient(unknown) > 0
    others = [t for t in balance.terms if t.action.unknown != unknown and t.value(values)]
    if len(others) == 1 and others[0].arm is None and math.isclose(abs(others[0].share), 1.0):
        return None
    products = (_product(term, values, None) for term in others)
    return total(_signed(negative != same_side, term) for negative, term in products)


def check_line(balance: statics.Balance, values: Values) -> Balance:
    """An equation that was not used, with every value put in."""
    products = (_product(term, values, None) for term in balance.terms if term.value(values))
    return Balance(total(_signed(*pair) for pair in products), label=sum_label(balance.sum)[:-4])


def bar_forces(step: Step) -> list[str]:
    return [unknown.member for unknown in step.found if isinstance(unknown, SectionForce)]


def inclined_asks(task: Task) -> list[Reaction]:
    """The forces that are asked, along the global axes, of supports that stand on a slope."""
    forces = (ask for ask in task.asks if isinstance(ask, Reaction) and ask.kind != "Rm")
    return [ask for ask in forces if task.structure.supports[ask.node].angle]

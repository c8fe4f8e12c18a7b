"""The direct stiffness method: the unknown displacements, their equations, and the results."""

from collections.abc import Iterator

from generator.document import (
    Balance,
    Block,
    Cell,
    Equation,
    Heading,
    Maths,
    Paragraph,
    Table,
    literal,
)
from generator.document.terms import Symbol, linear
from generator.solutions.rounding import cleared
from generator.solutions.statics.reactions import reactions_figure
from generator.solutions.task import Task
from generator.solutions.unit_load.tables import header
from generator.wording import describe, listing, name_latex
from solvers.asks import Displacement, MomentExtreme, Reaction, SectionForce
from solvers.determinate.reactions import support_unknowns
from solvers.independent import Coordinate, IndependentEquations, independent_equations
from solvers.methods.stiffness import StiffnessMethod
from solvers.quantities.units import unit_text
from solvers.response import Response

_MOST_EQUATIONS = 8
_SOURCES = {
    "joints": "Loads at the joints",
    "member": "Reversed fixed-end forces of ",
    "imposed": "Imposed movements and strains",
}


def write(task: Task) -> Iterator[Block]:
    method = StiffnessMethod(task.structure)
    response = method.solve()
    equations = independent_equations(method, response)
    yield from _unknowns(task, equations)
    if equations.coordinates:
        yield from _equations(task, equations)
    yield from _member_forces(task, response)
    yield Heading("Reactions")
    yield Paragraph("Each support balances the members' end forces and the load at its joint.")
    yield reactions_figure(task, response)
    asked = [ask for ask in task.asks if isinstance(ask, Reaction)]
    for reaction in dict.fromkeys([*support_unknowns(task.structure), *asked]):
        yield task.finding(reaction, value=cleared(response.value(reaction), _forces(response)))
    yield from _asked(task, response, equations)


def _forces(response: Response) -> list[float]:
    return [part for start in response.start_forces.values() for part in start]


def _symbol(task: Task, coordinate: Coordinate) -> str:
    node = name_latex(coordinate.node)
    if coordinate.member:
        return rf"\theta_{{{node}}}^{{{name_latex(coordinate.member)}}}"
    support = task.structure.supports.get(coordinate.node)
    if support and support.angle and coordinate.kind != "rz":
        return rf"\Delta_{{{node}{'t' if coordinate.kind == 'ux' else 'n'}}}"
    return describe(Displacement(coordinate.kind, coordinate.node), task.structure).symbol


def _unknowns(task: Task, equations: IndependentEquations) -> Iterator[Block]:
    yield Heading("Unknown displacements")
    count = len(equations.coordinates)
    sentences = []
    if equations.constrained:
        sentences.append(
            "A member that does not stretch, or does not bend, ties the movements of its ends "
            "together, and only the independent ones are unknowns."
        )
    if not count:
        sentences.append("No displacement is free, so the members keep their fixed-end forces.")
    elif count > _MOST_EQUATIONS:
        sentences.append(f"There are {count} unknowns.")
    else:
        names = listing(f"${_symbol(task, coordinate)}$" for coordinate in equations.coordinates)
        sentences.append(f"The unknown{' is' if count == 1 else 's are'} {names}.")
    if count:
        sentences.append("Displacements are positive to the right, upward and counter-clockwise.")
    if any(coordinate.member for coordinate in equations.coordinates):
        sentences.append("A hinged end has a rotation of its own.")
    if any(support.angle for support in task.structure.supports.values()):
        sentences.append("At an inclined support, $t$ is along the slope and $n$ across it.")
    yield Paragraph(" ".join(sentences))


def _equations(task: Task, equations: IndependentEquations) -> Iterator[Block]:
    yield Heading("Stiffness equations")
    yield Paragraph(
        "Each unknown has one equation of equilibrium. $K_{ij}$ is the force along unknown $i$ "
        "when unknown $j$ is one and the rest are held, summed over the members and springs. $P_i$ "
        "is the load along unknown $i$, including the fixed-end forces, reversed."
    )
    yield Maths(r"\sum_j K_{ij}\,d_j = P_i")
    over, values = task.stiffness_symbol, equations.displacements
    names = [_symbol(task, coordinate) for coordinate in equations.coordinates]
    symbols = [Symbol(over + name, value) for name, value in zip(names, values, strict=True)]
    units = [_unit(task, coordinate) for coordinate in equations.coordinates]
    if len(symbols) > _MOST_EQUATIONS:
        yield Paragraph(f"The {len(symbols)} equations are too many to print. Their solution is:")
        rows: list[tuple[Cell, ...]] = [
            (f"${symbol.name}$", symbol.number, unit_text(unit))
            for symbol, unit in zip(symbols, units, strict=True)
        ]
        yield Table(("Unknown", "Value", "Unit"), rows)
        return
    yield from _load_table(task, equations, names)
    yield Paragraph(f"In {unit_text(task.force_unit)} and {unit_text(task.length_unit)}:")
    for row, load in zip(equations.stiffness, equations.loads, strict=True):
        yield Balance(linear(zip(row, symbols, strict=True)), load)
    yield Paragraph("Solved together, these give" if len(symbols) > 1 else "This gives")
    for symbol, unit in zip(symbols, units, strict=True):
        yield Equation(symbol.name, None, unit, value=symbol.number)


def _load_table(task: Task, equations: IndependentEquations, names: list[str]) -> Iterator[Block]:
    units = (task.moment_unit if c.kind == "rz" else task.force_unit for c in equations.coordinates)
    rows: list[list[Cell]] = [
        [_SOURCES[kind] + literal(member), *share]
        for (kind, member), share in equations.shares.items()
    ]
    if rows:
        footer: list[Cell] = ["Sum, $P_i$", *equations.loads] if len(rows) > 1 else []
        heads = ["From", *(f"Along {head}" for head in map(header, names, units))]
        yield Table(heads, rows, "The load along each unknown", footer)


def _unit(task: Task, coordinate: Coordinate) -> str:
    turns = coordinate.kind == "rz"
    if task.stiffness_symbol:
        return task.unit(1, (2 if task.stiffness_symbol == "EI" else 0) + (not turns))
    return "rad" if turns else task.length_unit


def _member_forces(task: Task, response: Response) -> Iterator[Block]:
    yield Heading("Member forces")
    members = task.structure.members.values()
    force, moment = unit_text(task.force_unit), unit_text(task.moment_unit)
    peers = _forces(response)
    if all(member.kind == "bar" for member in members):
        yield Paragraph("A bar's force is $EA/L$ times its stretch, positive in tension.")
        forces = [(m.name, cleared(response.section(m.name, 0.0)[0], peers)) for m in members]
        yield Table(("Bar", f"$N$ ({force})"), forces)
        return
    yield Paragraph(
        "A member's end forces are its stiffness times its ends' displacements, plus its fixed-end "
        "forces. Where it does not stretch, its axial force comes from the joints' equilibrium. "
        "$N$ is positive in tension, $V$ when it turns the member clockwise, and $M$ when it "
        "stretches the face on the right as one goes from the first end listed to the second."
    )
    rows: list[tuple[Cell, ...]] = [
        (m.name * (not s), node, *(cleared(part, peers) for part in response.section(m.name, s)))
        for m in members
        for node, s in zip(m.ends, (0.0, m.axis.span), strict=True)
    ]
    yield Table(("Member", "End", f"$N$ ({force})", f"$V$ ({force})", f"$M$ ({moment})"), rows)


def _asked(task: Task, response: Response, equations: IndependentEquations) -> Iterator[Block]:
    forces = _forces(response)
    lines = []
    for ask in task.asks:
        if isinstance(ask, SectionForce | MomentExtreme | Displacement):
            peers = equations.displacements if isinstance(ask, Displacement) else forces
            lines.append(task.finding(ask, value=cleared(response.value(ask), peers)))
    if lines:
        yield Heading("What is asked")
        yield Paragraph("These follow from each member's end forces, displacements and loads.")
        yield from lines

"""The reactions, free body by free body, and a check on them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from generator.document import Block, Figure, Paragraph
from generator.document.terms import num
from generator.figures import free_body_figure
from generator.solutions.statics.balances import (
    SIGNS,
    bracketed,
    check_line,
    inclined_asks,
    step_lines,
    symbol_of,
    unusual_sum,
)
from generator.solutions.statics.resultants import inclined_force_blocks, resultant_blocks
from generator.solutions.task import Task, figure
from generator.wording import listing, member_text
from solvers.asks import Reaction, SectionForce
from solvers.determinate.actions import RIGHT, TINY, UP, PinForce, Unknown, node_actions
from solvers.determinate.balance import (
    FreeBody,
    MomentSum,
    Step,
    Values,
    balance,
    needed,
    values_of,
)
from solvers.determinate.parts import Assembly, welded_parts
from solvers.determinate.reactions import connection_steps, support_unknowns
from solvers.model import Structure
from solvers.response import Response

_RESULTANTS = "Each spread load is replaced by its resultant: its area, acting at its centroid."


def reaction_blocks(
    task: Task,
    response: Response,
    given: Values | None = None,
    also: Iterable[Unknown] = (),
    is_drawn: bool = False,
) -> Iterator[Block]:
    """The reactions of `response.structure`, and the bar and pin forces in `also`.

    `given` holds the reactions and bar forces that are known already, such as redundants.
    `is_drawn` says that a figure above already shows the body.
    """
    structure, known = response.structure, given or {}
    steps = needed(connection_steps(structure, given), [*support_unknowns(structure), *also])
    if not steps:
        return
    if not known and not is_drawn:
        yield unknown_reactions_figure(task, response)
    actions = (action for step in steps for b in step.balances for action in b.body.actions)
    yield from resultant_blocks(task, actions, _RESULTANTS)
    yield from inclined_force_blocks(task, structure)
    yield from free_body_steps(task, response, steps, known)
    values = {**known, **values_of(steps)}
    yield from _components(task, values)
    yield from _check(structure, steps, values)


def free_body_steps(
    task: Task, response: Response, steps: Sequence[Step], given: Values
) -> Iterator[Block]:
    values, named = {**given, **values_of(steps)}, set[Unknown]()
    drawn: set[FreeBody] = set()
    for index, (bodies, run) in enumerate(groupby(steps, key=lambda step: step.bodies)):
        together = list(run)
        intro = [_introduction(bodies, task.structure), *_newcomers(task, together, named)]
        yield Paragraph(" ".join(intro if index else [*intro, SIGNS]))
        for step in together:
            for equation in step.balances:
                yield from unusual_sum(equation.sum, task.structure)
            yield from step_lines(task, step, values)
        body = bodies[0]
        pinned = any(isinstance(unknown, PinForce) for s in together for unknown in s.found)
        if (
            len(bodies) == 1
            and body.members
            and pinned
            and body not in drawn
            and not _holds_a_loaded_pin(body, response.structure)
        ):
            drawn.add(body)
            drawing = free_body_figure(response, members=body.members, style=task.style)
            yield figure(drawing, f"The forces on {body_name(body)}.")


def _holds_a_loaded_pin(body: FreeBody, structure: Structure) -> bool:
    """Its figure would merge what acts on that pin with the pin's force, unlike the equations."""
    return any(
        isinstance(action.unknown, PinForce)
        and action.size < 0
        and node_actions(structure, action.unknown.node)
        for action in body.actions
    )


def body_name(body: FreeBody) -> str:
    if body.whole:
        return "the whole structure"
    if not body.members:
        return f"joint {body.nodes[0]}"
    if len(body.members) == 1:
        return body.members[0]
    return f"the part {'–'.join(body.nodes)}"


def _introduction(bodies: Sequence[FreeBody], structure: Structure) -> str:
    if len(bodies) > 1:
        names = listing(body_name(body) for body in bodies)
        return f"No one equation holds a single unknown, so take equations from {names}, in turn."
    body = bodies[0]
    pins = dict.fromkeys(a.unknown.node for a in body.actions if isinstance(a.unknown, PinForce))
    if body.whole:
        return "Take the whole structure."
    if not pins:
        return f"Take {body_name(body)} by itself."
    hinges = (
        f"hinge at {listing(pins)} passes" if len(pins) == 1 else f"hinges at {listing(pins)} pass"
    )
    return f"Take {body_name(body)} by itself. The {hinges} on a force, but no moment."


def _newcomers(task: Task, steps: Sequence[Step], named: set[Unknown]) -> Iterator[str]:
    """Says what each pin force and bar force is, the first time that it is needed."""
    fresh = [unknown for step in steps for unknown in step.found if unknown not in named]
    for pin in fresh:
        if isinstance(pin, PinForce) and pin not in named:
            pair = [PinForce(kind, pin.node, pin.members) for kind in ("x", "y")]
            x, y = (symbol_of(force, task.structure) for force in pair)
            named.update(pair)
            yield (
                f"${x}$ and ${y}$ act on {listing(pin.members)}, to the right and upward, "
                "and the opposite way on the other side of the hinge."
            )
    if bars := [unknown.member for unknown in fresh if isinstance(unknown, SectionForce)]:
        yield f"Take {listing(map(member_text, bars))} to be in tension."


def _components(task: Task, values: Values) -> Iterator[Block]:
    """An inclined support's reaction, along the global axes in which it is asked."""
    supports, asks = task.structure.supports, inclined_asks(task)
    if asks:
        yield Paragraph("Resolve the inclined reaction horizontally and vertically.")
    for ask in asks:
        support, terms = supports[ask.node], []
        for own, axis in ((Reaction("Rx", ask.node), RIGHT), (Reaction("Ry", ask.node), UP)):
            share = support.to_global(*axis)[ask.component]
            if own in values and abs(share) > TINY:
                terms.append(num(share) * bracketed(values[own]))
        yield task.finding(ask, sum(terms[1:], terms[0]) if terms else num(0))


def _check(structure: Structure, steps: Sequence[Step], values: Values) -> Iterator[Block]:
    assembly = Assembly(structure, welded_parts(structure))
    whole = assembly.body(assembly.parts)
    used = {b.sum for step in steps for b in step.balances}
    for node in dict.fromkeys([*reversed(list(structure.supports)), *structure.nodes]):
        centre = MomentSum(structure.nodes[node], node)
        spare = balance(whole, centre)
        if centre not in used and any(values[unknown] for unknown in spare.unknowns):
            yield Paragraph(f"As a check, take moments about {node} for the whole structure.")
            yield check_line(spare, values)
            return


def unknown_reactions_figure(task: Task, response: Response) -> Figure:
    drawing = free_body_figure(response, unknown=True, style=task.style)
    return figure(drawing, "The free body, with each reaction drawn in its positive sense.")


def reactions_figure(task: Task, response: Response) -> Figure:
    return figure(free_body_figure(response, style=task.style), "The loads and the reactions.")

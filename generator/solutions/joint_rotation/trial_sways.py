"""Moment distribution's trial sways, and the forces in the props that hold them."""

from collections.abc import Iterator, Mapping, Sequence

from generator.document import Balance, Block, Equation, Heading, Paragraph
from generator.document.terms import Symbol, Term, group, linear, num, total
from generator.solutions.joint_rotation.known import sway_words
from generator.solutions.joint_rotation.notation import Notation
from generator.solutions.joint_rotation.table import table_blocks
from generator.solutions.rounding import cleared
from solvers.joint_rotation.spans import End
from solvers.methods.moment_distribution import DistributionSteps
from solvers.quantities.numbers import format_quantity


def prop_force(
    notation: Notation, index: int, moments: Mapping[End, float], moved: Sequence[float] = ()
) -> Term:
    """With the loads; or, given how far each sway has `moved`, without them."""
    skeleton, sign = notation.skeleton, notation.sign
    sway, terms = skeleton.sways[index], []
    for span in skeleton.spans:
        ends = [sign * cleared(moments[end], moments.values()) for end in span.ends]
        if any(ends) and sway.chord[span.name]:
            terms.append(num(-sign * sway.chord[span.name]) * group(total(filter(None, ends))))
    if not moved:
        terms += [num(-load) * movement for load, movement in sway.work_terms]
    for spring in skeleton.springs:
        extension = (
            spring.force(moved) / spring.stiffness - spring.imposed if moved else spring.imposed
        )
        if extension and spring.per_sway[index]:
            terms.append(num(spring.stiffness) * extension * spring.per_sway[index])
    return total(terms)


def trial_blocks(notation: Notation, steps: DistributionSteps, index: int) -> Iterator[Block]:
    skeleton, task, sign = notation.skeleton, notation.task, notation.sign
    trial, many = steps.sway_cases[index], len(steps.sway_cases) > 1
    yield Heading(f"Trial sway {index + 1}" if many else "A trial sway")
    delta, size = notation.sway(index), trial.size * notation.rigidity
    yield Paragraph(
        f"Remove the loads, lock the joints against turning, and move {sway_words(notation, index)}"
        f"{', with the other props in place' * many}. Any size will do: take $EI{delta}$ = "
        f"{format_quantity(size, task.unit(1, 3))}."
    )
    for span in skeleton.spans:
        if ends := [end for end in span.ends if trial.case.start.get(end)]:
            factor = 3 if any(end in skeleton.pinned for end in span.ends) else 6
            relative = span.EI / notation.rigidity
            chord = sign * skeleton.sways[index].chord[span.name]
            above = linear([(relative, num(size))])
            yield Equation(
                " = ".join(notation.fixed_end(end) for end in ends),
                -(factor * above * chord / span.length),
                task.moment_unit,
                rf"-\frac{{{factor}EI\psi}}{{L}}",
                sign * trial.case.start[ends[0]],
            )
    if trial.case.rows:
        yield from table_blocks(notation, steps.scheme, trial.case, "The trial sway's end moments")
    yield Paragraph(f"The force{'s' * many} that it takes to hold this sway, by virtual work:")
    moved = [trial.size * (other == index) for other in range(len(skeleton.sways))]
    for prop, force in enumerate(trial.holding):
        name = f"S_{{{prop + 1}{index + 1}}}" if many else "S"
        term = prop_force(notation, prop, trial.case.moments, moved)
        yield Equation(name, term, task.force_unit, value=force)


def scaling_blocks(notation: Notation, steps: DistributionSteps) -> Iterator[Block]:
    yield Heading("Removing the prop" + "s" * (len(steps.scales) > 1))
    if len(steps.scales) == 1:
        yield Paragraph(
            "There is no real prop, so add $c$ times the trial sway, with $R + cS = 0$."
        )
        term = num(-steps.holding[0]) / steps.sway_cases[0].holding[0]
        yield Equation("c", term, formula=r"-\frac{R}{S}", value=steps.scales[0])
        return
    yield Paragraph(
        "There are no real props, so add a multiple $c$ of each trial sway to undo them."
    )
    scales = [Symbol(notation.indexed("c", i), scale) for i, scale in enumerate(steps.scales)]
    for prop, force in enumerate(steps.holding):
        forces = [cleared(case.holding[prop], case.holding) for case in steps.sway_cases]
        yield Balance(linear([(force, None), *zip(forces, scales, strict=True)]))
    yield Paragraph("Solved together, these give")
    yield from (Equation(scale.name, value=scale.number) for scale in scales)

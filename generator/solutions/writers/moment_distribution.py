"""Moment distribution."""

from collections.abc import Iterator, Mapping, Sequence

from generator.document import Balance, Block, Cell, Equation, Heading, Maths, Paragraph, Table
from generator.document.terms import Symbol, Term, group, linear, num, total
from generator.solutions.joint_rotation.fixed_end import fixed_end_blocks
from generator.solutions.joint_rotation.forces import force_blocks
from generator.solutions.joint_rotation.known import (
    convention,
    imposed_blocks,
    spring_sentences,
    statics_blocks,
    sway_blocks,
    sway_words,
)
from generator.solutions.joint_rotation.notation import Notation, cleared, pair
from generator.solutions.joint_rotation.table import table_blocks
from generator.solutions.task import Task
from generator.wording import listing
from solvers.joint_rotation.distribution import Case
from solvers.joint_rotation.factors import MODIFIER, Factor, Scheme
from solvers.joint_rotation.skeleton import Joint
from solvers.joint_rotation.spans import End
from solvers.methods import moment_distribution, stiffness
from solvers.methods.moment_distribution import DistributionSteps
from solvers.quantities.numbers import format_quantity, number_latex

_RULES = {
    "pinned": r"Where the far end is pinned, take $\frac{3}{4}$ of that, and carry nothing over.",
    "symmetric": "The structure and its loading are symmetric, so distribute the left half only. "
    r"A span that crosses the axis takes $\frac{1}{2}$ of its stiffness, and carries nothing over.",
    "antisymmetric": "The structure is symmetric and bends antisymmetrically, so distribute the "
    r"left half only. A span that crosses the axis takes $\frac{3}{2}$ of its stiffness, and "
    "carries nothing over.",
    "spring": "A spring against rotation takes a quarter of its own stiffness, since a span "
    "resists with $4EI/L$.",
}


def write(task: Task) -> Iterator[Block]:
    steps = moment_distribution.work(task.structure)
    notation = Notation(task, steps.skeleton)
    yield Heading("Distribution factors" if steps.scheme.joints else "The spans")
    yield Paragraph(convention(notation))
    yield from _factors(notation, steps.scheme)
    yield from statics_blocks(notation)
    yield from fixed_end_blocks(notation)
    yield from _imposed(notation, steps.held)
    yield from _held(notation, steps)
    if steps.sway_cases:
        for index in range(len(steps.sway_cases)):
            yield from _sway_case(notation, steps, index)
        yield from _scaling(notation, steps)
    yield from _end_moments(notation, steps)
    sways = [scale * case.size for scale, case in zip(steps.scales, steps.sway_cases, strict=True)]
    sways = sways or [0.0] * len(steps.holding)
    yield from force_blocks(notation, steps.end_moments, sways, steps.response)


def _factors(notation: Notation, scheme: Scheme) -> Iterator[Block]:
    if not scheme.joints:
        yield Paragraph("No joint shares a moment between spans, so no factors are needed.")
        return
    kinds = dict.fromkeys(factor.kind for factor in scheme.factors.values())
    rules = " ".join(_RULES[kind] for kind in kinds if kind in _RULES)
    yield Paragraph(
        r"An end's stiffness is $k = EI/L$, and its factor is its share $k/\sum k$ at the joint. "
        + rules
    )
    rows: list[Sequence[Cell]] = []
    starts = []
    for joint in scheme.joints:
        starts.append(len(rows))
        whole = sum(scheme.factors[end].stiffness for end in joint.resisting) / notation.rigidity
        for end in joint.resisting:
            factor = scheme.factors[end]
            k = factor.stiffness / notation.rigidity
            rows.append(
                (
                    joint.node if end == joint.resisting[0] else "",
                    f"${pair(*end)}$" if end.far else "spring",
                    f"${_stiffness(notation, joint, end, factor)} = {number_latex(k)}$",
                    f"${number_latex(k)}/{number_latex(whole)} = {number_latex(factor.share)}$",
                )
            )
    yield Table(("Joint", "End", "$k/EI$", "Factor"), rows, rules=starts[1:])


def _stiffness(notation: Notation, joint: Joint, end: End, factor: Factor) -> str:
    if not end.far:
        return rf"0.25 \times {number_latex(joint.spring)}/{number_latex(notation.rigidity)}"
    span = notation.skeleton.span_at[end]
    plain = f"{number_latex(span.EI / notation.rigidity)}/{number_latex(span.length)}"
    return plain if factor.kind == "fixed" else rf"{MODIFIER[factor.kind]} \times {plain}"


def _imposed(notation: Notation, held: Case) -> Iterator[Block]:
    skeleton, sign, unit = notation.skeleton, notation.sign, notation.task.moment_unit
    if blocks := list(imposed_blocks(notation)):
        yield from blocks
        yield Paragraph("With the joints locked, that adds to the fixed-end moments.")
        turned = any(skeleton.imposed_rotation(end) for end in skeleton.span_at)
        added = r"+ \frac{4EI\theta_N}{L} + \frac{2EI\theta_F}{L}" * turned
        yield Maths(
            rf"\mathrm{{FEM}}_{{NF}}^{{*}} = \mathrm{{FEM}}_{{NF}} {added} - \frac{{6EI\psi}}{{L}}"
        )
    for end, span in skeleton.span_at.items():
        turns = [
            (4, skeleton.imposed_rotation(end)),
            (2, skeleton.imposed_rotation(end.opposite)),
            (-6, skeleton.imposed_chord(span)),
        ]
        terms = [n * num(span.EI) * (sign * turn) / span.length for n, turn in turns if turn]
        if terms:
            loads = [sign * span.fixed_end[end]] * bool(span.fixed_end[end])
            name = notation.fixed_end(end) + "^{*}"
            yield Equation(name, total([*loads, *terms]), unit, value=sign * held.start[end])
    for end, moment in held.start.items():
        if moment and not end.far:
            yield Paragraph(f"With {end.near} locked, the turn of its base twists the spring.")
            yield notation.moment_line(end, moment)


def _is_empty(case: Case) -> bool:
    return not case.rows and not any(case.start.values())


def _held(notation: Notation, steps: DistributionSteps) -> Iterator[Block]:
    skeleton, held = steps.skeleton, steps.held
    indices = range(len(skeleton.sways))
    yield Heading("Distribution with the sway held" if skeleton.sways else "Distribution")
    if skeleton.sways:
        props = listing(
            f"${notation.indexed('R', i)}$ on {sway_words(notation, i)}" for i in indices
        )
        many = len(indices) > 1
        yield Paragraph(
            f"The joints have {len(indices)} sways. Hold each with a prop: {props}."
            if many
            else f"The joints can sway. Hold them with a prop: a force {props}."
        )
    if _is_empty(held):
        yield Paragraph("Nothing then bends, so there is nothing to distribute.")
    else:
        yield Paragraph(_procedure(notation, held))
        yield from table_blocks(notation, steps.scheme, held, "End moments")
    if skeleton.sways:
        yield from sway_blocks(notation)
        springs = " ".join(spring_sentences(notation, skeleton.springs))
        yield Paragraph(
            "Virtual work in a sway of unit size gives the force in its prop. Each span's end "
            r"moments work through its $\psi$, and each load $P$ through its own movement "
            r"$\delta$. " + (f"{springs} A spring's extension is $e$." if springs else "")
        )
        resisted = r" + \sum k\,e\,\delta" * bool(springs)
        yield Maths(rf"R = -\sum \left(M_{{NF}} + M_{{FN}}\right)\psi - \sum P\,\delta{resisted}")
    for index in indices:
        term = _prop_force(notation, index, held.moments)
        name = notation.indexed("R", index)
        yield Equation(name, term, notation.task.force_unit, value=steps.holding[index])
    if skeleton.sways and not steps.sway_cases:
        yield Paragraph("No prop is needed after all, so these are the true end moments.")


def _procedure(notation: Notation, case: Case) -> str:
    kinds = {row.kind for row in case.rows}
    sentences = ["Lock every joint, and enter the fixed-end moments."]
    if "release" in kinds:
        sentences.append("Release each pinned end once, to its known moment, and carry half over.")
    if "balance" in kinds:
        sentences.append(
            "Balance each joint by sharing out what it lacks, and carry half of each share to a "
            "far end that is held. Repeat until the shares are small."
        )
        for joint in notation.skeleton.joints:
            if joint.couple:
                couple = format_quantity(notation.sign * joint.couple, notation.task.moment_unit)
                sentences.append(
                    f"The moments at {joint.node} must add up to its couple, {couple}."
                )
    sentences.append("The last row is the limit that further cycles reach, without rounding.")
    return " ".join(sentences)


def _prop_force(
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


def _sway_case(notation: Notation, steps: DistributionSteps, index: int) -> Iterator[Block]:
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
    if not _is_empty(trial.case):
        yield from table_blocks(notation, steps.scheme, trial.case, "The trial sway's end moments")
    yield Paragraph(f"The force{'s' * many} that it takes to hold this sway, by virtual work:")
    moved = [trial.size * (other == index) for other in range(len(skeleton.sways))]
    for prop, force in enumerate(trial.holding):
        name = f"S_{{{prop + 1}{index + 1}}}" if many else "S"
        term = _prop_force(notation, prop, trial.case.moments, moved)
        yield Equation(name, term, task.force_unit, value=force)


def _scaling(notation: Notation, steps: DistributionSteps) -> Iterator[Block]:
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
    yield from (Equation(scale.name, value=cleared(scale.number, steps.scales)) for scale in scales)


def _end_moments(notation: Notation, steps: DistributionSteps) -> Iterator[Block]:
    skeleton, sign, final = notation.skeleton, notation.sign, steps.end_moments
    yield Heading("End moments")
    if steps.sway_cases:
        yield Paragraph(
            "Each is its value with the sway held, plus $c$ times that in a trial sway."
        )
    if steps.scheme.symmetry:
        signs = "the opposite sign" if steps.scheme.symmetry == "symmetric" else "the same sign"
        yield Paragraph(f"An end in the right half has its mirror image's moment, with {signs}.")
    for end, moment in final.items():
        if end not in skeleton.pinned:
            held = cleared(steps.held.moments[end], final.values())
            terms = [num(sign * held)] * bool(held) + [
                num(scale) * (sign * trial.case.moments[end])
                for scale, trial in zip(steps.scales, steps.sway_cases, strict=True)
                if trial.case.moments[end]
            ]
            yield notation.moment_line(end, cleared(moment, final.values()), total(terms))
    exact = stiffness.respond(skeleton.structure)
    gaps = [
        abs(exact.end_force(span.section(end)[0].member, end.near)[2] + final[end])
        for end, span in skeleton.span_at.items()
    ]
    if max(gaps) > 1e-6 * max(map(abs, [*final.values(), *steps.held.start.values()])) + 1e-9:
        raise ArithmeticError("Moment distribution and the stiffness method disagree.")
    yield Paragraph("As a check, the stiffness method gives the same moments, to every figure.")

"""Moment distribution."""

from collections.abc import Iterator, Sequence

from generator.document import Block, Cell, Equation, Heading, Maths, Paragraph, Table
from generator.document.terms import num, total
from generator.solutions.joint_rotation.fixed_end import fixed_end_blocks
from generator.solutions.joint_rotation.forces import with_forces
from generator.solutions.joint_rotation.known import (
    convention_blocks,
    imposed_blocks,
    spring_sentences,
    statics_blocks,
    sway_blocks,
    sway_words,
)
from generator.solutions.joint_rotation.notation import Notation
from generator.solutions.joint_rotation.table import table_blocks
from generator.solutions.joint_rotation.trial_sways import prop_force, scaling_blocks, trial_blocks
from generator.solutions.rounding import cleared
from generator.solutions.runs import pair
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


def write(task: Task) -> list[Block]:
    steps = moment_distribution.work(task.structure, symmetry=task.shortcuts)
    notation = Notation(task, steps.skeleton)
    sways = [scale * case.size for scale, case in zip(steps.scales, steps.sway_cases, strict=True)]
    sways = sways or [0.0] * len(steps.holding)
    working = _distribution(notation, steps)
    return with_forces(working, notation, steps.end_moments, sways, steps.response)


def _distribution(notation: Notation, steps: DistributionSteps) -> Iterator[Block]:
    yield Heading("Distribution factors" if steps.scheme.joints else "The spans")
    yield from convention_blocks(notation)
    yield from _factors(notation, steps.scheme)
    yield from statics_blocks(notation)
    yield from fixed_end_blocks(notation)
    yield from _imposed(notation, steps.held)
    yield from _held(notation, steps)
    if steps.sway_cases:
        for index in range(len(steps.sway_cases)):
            yield from trial_blocks(notation, steps, index)
        yield from scaling_blocks(notation, steps)
    yield from _end_moments(notation, steps)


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
    if not held.rows and not any(held.start.values()):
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
        term = prop_force(notation, index, held.moments)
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
    return " ".join(sentences)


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
                if scale and cleared(trial.case.moments[end], trial.case.moments.values())
            ]
            yield notation.moment_line(end, moment, total(terms))
    exact = stiffness.respond(skeleton.structure)
    gaps = [
        abs(exact.end_force(span.section(end)[0].member, end.near)[2] + final[end])
        for end, span in skeleton.span_at.items()
    ]
    if max(gaps) > 1e-6 * max(map(abs, [*final.values(), *steps.held.start.values()])) + 1e-9:
        raise ArithmeticError("Moment distribution and the stiffness method disagree.")
    yield Paragraph("As a check, the stiffness method gives the same moments, to every figure.")

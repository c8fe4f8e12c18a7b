"""The slope-deflection method."""

from collections.abc import Iterator

from generator.document import Balance, Block, Equation, Heading, Maths, Paragraph
from generator.document.terms import Symbol, Term, group, linear, num, total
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
from generator.solutions.joint_rotation.notation import restated
from generator.solutions.joint_rotation.unknowns import Working
from generator.solutions.statics.balances import bracketed
from generator.solutions.task import Task
from generator.wording import listing, name_latex
from solvers.asks import Displacement
from solvers.joint_rotation.skeleton import Joint
from solvers.joint_rotation.spans import End, Span
from solvers.methods import slope_deflection

_GENERAL = r"M_{NF} = \frac{2EI}{L}\left(2\theta_N + \theta_F - 3\psi\right) + \mathrm{FEM}_{NF}"
_MODIFIED = (
    r"M_{NF} = \frac{3EI}{L}\left(\theta_N - \psi\right) + \mathrm{FEM}_{NF}"
    r" - \frac{\mathrm{FEM}_{FN}}{2}"
)


def write(task: Task) -> list[Block]:
    steps = slope_deflection.work(task.structure)
    working = Working(task, steps.skeleton, steps)
    sways = steps.solution[len(steps.skeleton.joints) :]
    return with_forces(_end_moments(working), working, steps.end_moments, sways, steps.response)


def _end_moments(working: Working) -> Iterator[Block]:
    steps = working.steps
    yield from _unknowns(working)
    yield from statics_blocks(working)
    yield from fixed_end_blocks(working)
    yield from _chords(working)
    yield from _end_equations(working)
    if steps.unknowns:
        yield from _equilibrium(working)
        yield from _solution(working)
        yield Heading("End moments")
        yield Paragraph("Substitute in the slope-deflection equations.")
        for end, form in steps.moments.items():
            if any(form.coefficients):
                moment = steps.end_moments[end]
                yield working.moment_line(end, moment, working.collected(end, solved=True))


def _unknowns(working: Working) -> Iterator[Block]:
    skeleton = working.skeleton
    yield Heading("Unknowns")
    sentences = []
    if turns := [f"${working.rotation(joint.node)}$" for joint in skeleton.joints]:
        are = "rotation is" if len(turns) == 1 else "rotations are"
        sentences.append(f"The unknown joint {are} {listing(turns)}.")
    if sways := [
        f"${working.sway(i)}$ moves {sway_words(working, i)}" for i in range(len(skeleton.sways))
    ]:
        count = "is one sway" if len(sways) == 1 else f"are {len(sways)} sways"
        sentences.append(f"There {count}: {listing(sways)}.")
    elif not turns:
        sentences.append("No joint's movement is unknown, so the end moments follow directly.")
    elif not all(span.level for span in skeleton.spans):
        sentences.append("The supports prevent sway.")
    if skeleton.pinned:
        sentences.append("The rotation of an end whose moment is known is not needed.")
    yield Paragraph(" ".join(sentences))
    yield from convention_blocks(working)


def _chord(working: Working, span: Span) -> Term | None:
    skeleton = working.skeleton
    parts: list[tuple[float, Term | None]] = [
        (working.sign * sway.chord[span.name], symbol)
        for sway, symbol in zip(skeleton.sways, working.sways, strict=True)
    ]
    parts.append((working.sign * skeleton.imposed_chord(span), None))
    return linear(parts) if any(coefficient for coefficient, _ in parts) else None


def _chords(working: Working) -> Iterator[Block]:
    skeleton = working.skeleton
    imposed = list(imposed_blocks(working))
    if imposed or skeleton.sways:
        yield Heading("Chord rotations")
    yield from imposed
    if skeleton.sways:
        yield from sway_blocks(working)
    if len(skeleton.sways) > 1 or (skeleton.sways and imposed):
        yield Paragraph("In all,")
        for span in skeleton.spans:
            if (chord := _chord(working, span)) is not None:
                yield Balance(Symbol(working.chord(span), chord.value), chord)


def _end_equations(working: Working) -> Iterator[Block]:
    skeleton = working.skeleton
    unknown = [end for end in skeleton.span_at if end not in skeleton.pinned]
    if unknown:
        yield Heading("Slope-deflection equations")
    if general := [end for end in unknown if end.opposite not in skeleton.pinned]:
        yield Paragraph("For the near end N of a span whose far end is F,")
        yield Maths(_GENERAL)
        yield from (_end_equation(working, end) for end in general)
    if modified := [end for end in unknown if end.opposite in skeleton.pinned]:
        yield Paragraph(
            "Where the moment at the far end F is known, the modified equation for the near end N "
            r"leaves $\theta_F$ out."
        )
        loaded = any(skeleton.pinned[end.opposite] for end in modified)
        yield Maths(_MODIFIED + r" + \frac{M_{FN}}{2}" * loaded)
        yield from (_end_equation(working, end) for end in modified)
    for joint in skeleton.joints:
        if joint.spring:
            end, base = End(joint.node, ""), skeleton.support_rotation(joint.node)
            yield Paragraph(f"The spring at {joint.node} takes its stiffness times its twist.")
            twist = linear([(1.0, _turn(working, end)), (-working.sign * base, None)])
            yield restated(working.moment(end), joint.spring * twist, working.collected(end))


def _turn(working: Working, end: End) -> Term:
    for joint, symbol in zip(working.skeleton.joints, working.plain, strict=False):
        if joint.node == end.near:
            return symbol
    return num(working.sign * working.skeleton.imposed_rotation(end))


def _end_equation(working: Working, end: End) -> Block:
    skeleton, sign, far = working.skeleton, working.sign, end.opposite
    span, modified = skeleton.span_at[end], far in skeleton.pinned
    near_turn, far_turn, chord = _turn(working, end), _turn(working, far), _chord(working, span)
    turns = [(1, near_turn)] if modified else [(2, near_turn), (1, far_turn)]
    inside = [(float(n), turn) for n, turn in turns if isinstance(turn, Symbol) or turn.value]
    if chord is not None:
        inside.append((-1.0 if modified else -3.0, Symbol(working.chord(span), chord.value)))
    rigidity = working.span_EI(span)
    rigidity = rigidity if isinstance(rigidity, Symbol) else group(rigidity)
    stiffness = (3 if modified else 2) * rigidity / span.length
    terms = [stiffness * group(linear(inside))] if inside else []
    terms += [num(sign * span.fixed_end[end])] * bool(span.fixed_end[end])
    if modified:
        terms += [-(bracketed(sign * span.fixed_end[far]) / 2)] * bool(span.fixed_end[far])
        terms += [bracketed(sign * skeleton.pinned[far]) / 2] * bool(skeleton.pinned[far])
    if not any(working.steps.moments[end].coefficients):
        return working.moment_line(end, working.steps.end_moments[end], total(terms))
    return restated(working.moment(end), total(terms), working.collected(end))


def _equilibrium(working: Working) -> Iterator[Block]:
    skeleton = working.skeleton
    yield Heading("Equilibrium")
    if skeleton.joints:
        yield Paragraph("At each joint, the end moments add up to the couple applied there.")
    for index, joint in enumerate(skeleton.joints):
        yield _joint_equation(working, joint)
        yield _in_unknowns(working, index)
    if skeleton.sways:
        springs = " ".join(spring_sentences(working, skeleton.springs))
        yield Paragraph(
            "For a sway, use virtual work. Give it a unit size, with the chords straight and the "
            r"joints not turning. Each span's end moments work through its $\psi$, and each load "
            rf"$P$ through its own movement $\delta$. {springs}"
        )
        resisted = r" - \sum k\,e\,\delta" * bool(springs)
        yield Maths(rf"\sum \left(M_{{NF}} + M_{{FN}}\right)\psi + \sum P\,\delta{resisted} = 0")
        if springs:
            yield Paragraph("Here $e$ is the extension of a spring.")
    for index in range(len(skeleton.sways)):
        yield _sway_equation(working, index)
        yield _in_unknowns(working, len(skeleton.joints) + index)


def _joint_equation(working: Working, joint: Joint) -> Balance:
    hung = [working.sign * moment for moment in joint.overhangs.values() if moment]
    moments = total([*(working.moment_term(end) for end in joint.resisting), *hung])
    label = rf"\text{{Joint }}{name_latex(joint.node)}"
    return Balance(moments, working.sign * joint.couple + 0.0, label)


def _sway_equation(working: Working, index: int) -> Balance:
    skeleton = working.skeleton
    sway, terms = skeleton.sways[index], []
    for span in skeleton.spans:
        ends = [working.moment_term(e) for e in span.ends if skeleton.pinned.get(e, 1.0)]
        if ends and sway.chord[span.name]:
            terms.append(num(working.sign * sway.chord[span.name]) * total(ends))
    terms += [num(load) * movement for load, movement in sway.work_terms]
    for spring in skeleton.springs:
        if spring.per_sway[index]:
            parts = [*zip(spring.per_sway, working.sways, strict=True), (spring.imposed, None)]
            pull = linear([(spring.per_sway[index], spring.stiffness * linear(parts))])
            terms.append(-pull if spring.per_sway[index] > 0 else pull.unsigned()[1])
    return Balance(total(terms), label=rf"\text{{Sway }}{working.sway(index)}")


def _in_unknowns(working: Working, index: int) -> Balance:
    equation, sign = working.steps.equations[index], working.signs[index]
    return Balance(
        total(working.written(equation, sign)), -sign * equation.constant + 0.0, r"\text{that is}"
    )


def _solution(working: Working) -> Iterator[Block]:
    task, steps = working.task, working.steps
    many = len(steps.unknowns) > 1
    yield Paragraph("Solved together, these give" if many else "This gives")
    for unknown, symbol in zip(steps.unknowns, working.plain, strict=True):
        unit = task.unit(1, 2 if unknown.kind == "rotation" else 3)
        yield Equation(f"EI{symbol.name}", None, unit, value=symbol.number * working.rigidity)
    for ask in task.displacements:
        if ask.at is None:
            yield from _displacement(working, ask)


def _displacement(working: Working, ask: Displacement) -> Iterator[Block]:
    skeleton, EI = working.skeleton, working.task.stiffness_symbol
    over = Symbol(EI) if EI else num(working.rigidity)
    sizes = [num(value * working.rigidity) / over for value in working.values]
    parts: list[tuple[float, Term | None]] = []
    if ask.kind == "rz":
        joints = zip(skeleton.joints, sizes, strict=False)
        parts = [(-working.sign, size) for joint, size in joints if joint.node == ask.place]
    elif ask.place in skeleton.imposed:
        sways = zip(skeleton.sways, sizes[len(skeleton.joints) :], strict=True)
        parts = [(sway.motion[ask.place][ask.component], size) for sway, size in sways]
        parts.append((skeleton.imposed[ask.place][ask.component], None))
    if parts:
        sense = working.task.sense(ask)
        if ask.kind == "rz" and working.sign == sense:
            way = "counter-clockwise" if sense > 0 else "clockwise"
            yield Paragraph(f"As it is asked, {way}, the rotation of {ask.place} is")
        yield working.task.finding_as_asked(ask, linear([(sense * c, size) for c, size in parts]))

"""A diagram of N, V or M: its ordinates and shapes, why each is so, and what each follows from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from generator.amounts import cleaned
from generator.parts.diagrams import default_points, diagram_answer, require_drawable, shape_of
from generator.parts.entries import DrawEntry
from generator.parts.fairness import require_reach, require_substance
from generator.parts.key_points import Baseline, Stretch, baselines
from generator.parts.links import distinct, link_answers
from generator.parts.model import Model
from generator.parts.quantity import Subject
from generator.parts.sheet import Answer, Link, Sheet
from generator.problem import Redraw
from generator.variant import Diagram, Ordinate, Part, Segment, Strip
from generator.wording import FORCE_NAMES, describe, listing, node_at
from solvers.asks import Ask, Reaction, SectionForce
from solvers.model import DistributedLoad
from solvers.quantities.units import unit_text

Quantity = Literal["N", "V", "M"]


@dataclass(frozen=True)
class _End:
    """One end of a stretch, which holds one ordinate."""

    stretch: Stretch
    index: int  # 0 at its start, 1 at its end
    answer: Answer
    force: SectionForce


def add_force_diagram(sheet: Sheet, entry: DrawEntry, subject: Subject, kind: Quantity) -> None:
    model, length_unit = subject.model, sheet.structure.units.length
    extra = [sheet.number(amount, length_unit) for amount in entry.at]
    lines = baselines(sheet, model.response, entry.members, extra)
    sample = SectionForce(kind, lines[0].stretches[0].member.name)
    scale, stretches = model.scale(sample), [each for line in lines for each in line.stretches]
    require_drawable(len(stretches))
    if len(stretches) == 1 and not extra and not lines[0].prefix and kind == "M":
        # A single span's ends alone may both be zero, and say nothing of its size.
        lines = baselines(sheet, model.response, entry.members, [stretches[0].x[1] / 2])
    part_id = sheet.new_id(f"{kind}_diagram", entry.id)
    strips = [[*_ends(sheet, model, kind, line, part_id)] for line in lines]
    ordinates = [
        _ordinate(sheet, line, ends, i)
        for line, ends in zip(lines, strips, strict=True)
        for i in range(len(ends))
    ]
    if not any(ordinate.key for ordinate in ordinates):
        raise Redraw(f"the {FORCE_NAMES[kind]} diagram is zero at every key point")
    segments = [
        _segment(sheet, line, ends[i], ends[i + 1], scale)
        for line, ends in zip(lines, strips, strict=True)
        for i in range(0, len(ends), 2)
    ]
    _link(sheet, strips, scale)
    diagram = Diagram(
        kind,
        length_unit,
        kind != "M" or sheet.problem.conventions.moment_side == "compression",
        tuple(_strip(line, kind, model) for line in lines),
        tuple(ordinates),
        tuple(segments),
    )
    find = f"{subject.context}, draw" if subject.context else "Draw"
    opening = entry.prompt or f"{find} the {FORCE_NAMES[kind]} diagram."
    part = Part(
        part_id,
        "diagram",
        " ".join([opening, *_conventions(model, kind, lines)]),
        entry.points or default_points(ordinates),
        diagram_answer(diagram),
        label=entry.label or kind,
        unit=describe(sample, model.structure).unit,
        scale=float(f"{scale:.6g}"),
        band=float(f"{scale:.6g}") if kind == "M" and sheet.is_distributed else 0.0,
        method=model.approximation,
        diagram=diagram,
    )
    sheet.add(part, model.route)


def _ends(sheet: Sheet, model: Model, kind: Quantity, line: Baseline, part: str) -> Iterator[_End]:
    for stretch in line.stretches:
        for index, s in enumerate(stretch.s):
            before = bool(index) == stretch.is_forward and not node_at(stretch.member, s)
            force = SectionForce(kind, stretch.member.name, s, before)
            sign = -1.0 if kind == "M" and not stretch.is_forward else 1.0
            answer = Answer(sheet.new_id(f"{part}_at"), model, force, sign)
            sheet.keys[answer.id] = cleaned(sign * model.value(force))
            yield _End(stretch, index, answer, force)


def _ordinate(sheet: Sheet, line: Baseline, ends: Sequence[_End], i: int) -> Ordinate:
    end = ends[i]
    point, key = end.stretch.names[end.index], sheet.keys[end.answer.id]
    side: Literal["left", "right", "only"] = "left" if end.index else "right"
    if i in (0, len(ends) - 1):
        side = "only"
    cause = ""
    if side == "right" and abs(key - sheet.keys[ends[i - 1].answer.id]) > 1e-7 * abs(key):
        cause = _cause(end, point)
    name = line.prefix + point + ("" if side == "only" else f" {side}")
    return Ordinate(end.answer.id, name, line.name, end.stretch.x[end.index], side, key, cause)


def _cause(end: _End, point: str) -> str:
    structure = end.answer.model.structure
    node = node_at(end.stretch.member, end.force.at) or ""
    if node in structure.supports and (
        end.force.kind != "M" or structure.supports[node].stiffness[2]
    ):
        return f"at the support {node}"
    if end.force.kind == "M":
        return f"at the couple at {point}"
    if bars := [m.name for m in structure.members_at(node) if m.kind == "bar"]:
        return f"where {listing(bars)} meets the beam at {point}"
    return f"under the load at {point}"


def _segment(sheet: Sheet, line: Baseline, first: _End, last: _End, scale: float) -> Segment:
    stretch, response = first.stretch, first.answer.model.response
    start, end = stretch.s

    def value_at(share: float) -> float:
        section = replace(first.force, at=start + share * (end - start), before=False)
        return first.answer.factor * response.value(section)

    shape = shape_of(value_at, sheet.keys[first.answer.id], sheet.keys[last.answer.id], scale)
    loads = [
        load
        for load in response.loaded(stretch.member.name).loads
        if isinstance(load, DistributedLoad) and load.start < (start + end) / 2 < load.end
    ]
    cause = "it carries no distributed load"
    if loads:
        is_uniform = all(load.w_start == load.w_end for load in loads)
        cause = f"it carries a {'uniform' if is_uniform else 'varying'} load"
    prefix = f"{line.name} from " if line.prefix else ""
    name = f"{prefix}{stretch.names[0]} to {stretch.names[1]}"
    return Segment(name, line.name, *stretch.x, shape, cause)


def _strip(line: Baseline, kind: Quantity, model: Model) -> Strip:
    points = [(stretch.names[0], stretch.x[0]) for stretch in line.stretches]
    last = line.stretches[-1]
    senses = describe(SectionForce(kind, last.member.name), model.structure).senses
    if kind == "M" and not line.prefix:  # whichever way its members run
        senses = "sagging", "hogging"
    return Strip(line.name, last.x[1], (*points, (last.names[1], last.x[1])), senses)


def _link(sheet: Sheet, strips: Sequence[Sequence[_End]], scale: float) -> None:
    model = strips[0][0].answer.model
    earlier = {answer.ask: answer for answer in sheet.answers if answer.model is model}
    link_answers(sheet, [end.answer for ends in strips for end in ends])
    for ends in strips:
        for i, end in enumerate(ends):
            name, key = end.answer.id, sheet.keys[end.answer.id]
            require_substance("an ordinate", key, scale)
            if not key and node_at(end.stretch.member, end.force.at) and end.force.kind == "M":
                # No slip excuses a moment at a hinge or a free end.
                sheet.links[name] = []
                sheet.answers.remove(end.answer)
                continue
            if not sheet.is_distributed:
                require_reach(sheet, name, scale)
            if i:
                carried = [*_carried(ends[i - 1], end, earlier)]
                sheet.links[name] = [*sheet.links[name][:4], *distinct(carried)]


def _carried(last: _End, end: _End, earlier: Mapping[Ask, Answer]) -> Iterator[Link]:
    """A student who works along the strip carries each ordinate on to the next."""
    link = {last.answer.id: 1.0}
    if end.force.kind == "M" and end.index:
        if shear := earlier.get(replace(last.force, kind="V")):
            run = end.stretch.x[1] - end.stretch.x[0]
            yield link | {shear.id: run / shear.factor}
    elif end.force.kind == "V" and not end.index:
        node = node_at(end.stretch.member, end.force.at)
        if reaction := earlier.get(Reaction("Ry", node or "")):
            yield link | {reaction.id: 1 / reaction.factor}
    yield link


def _conventions(model: Model, kind: Quantity, lines: Sequence[Baseline]) -> Iterator[str]:
    structure, is_frame = model.structure, bool(lines[0].prefix)
    members = [line.stretches[0].member for line in lines]
    if kind != "M":
        yield f"Take it as {describe(SectionForce(kind, members[0].name), structure).positive}."
    elif not is_frame:
        yield "Take sagging as positive."
    else:
        by_sense: dict[str, list[str]] = {}
        for member in members:
            sense = describe(SectionForce("M", member.name), structure).positive
            by_sense.setdefault(sense, []).append(member.name)
        senses = [f"in {listing(names)} as {sense}" for sense, names in by_sense.items()]
        yield f"Take the moment {'; '.join(senses)}."
    if kind != "M" or any(getattr(load, "m", 0.0) for load in structure.loads):
        yield "At an end, give the value just inside it."
    unnamed = [line for line in lines if any("=" in s.names[0] for s in line.stretches)]
    if unnamed:
        origins = [
            f"{line.stretches[0].names[0]}{f' along {line.name}' if is_frame else ''}"
            for line in unnamed
        ]
        yield f"$x$ is in {unit_text(structure.units.length)} from {listing(origins)}."

"""What the page may show of each part. The templates see these, and never a part or its key."""

from collections.abc import Mapping
from dataclasses import dataclass

from generator.figures import Drawing
from generator.variant import Option, Part, Variant
from grader.kinds.choices import NONE
from grader.marking import chosen_option
from grader.results import PartResult
from kingpost.web.answer_boxes.fields import field_name
from kingpost.web.answer_boxes.primary import primary_drawing
from kingpost.web.answer_boxes.readouts import Readout, box_readout
from kingpost.web.answer_boxes.tables import StripTable, strip_tables
from solvers.quantities.units import unit_text


@dataclass(frozen=True)
class Pick:
    value: str
    text: str
    figure: str = ""
    ticked: bool = False


@dataclass(frozen=True)
class Box:
    id: str
    field: str
    kind: str
    lead: str
    prompt: str
    label: str
    unit: str
    points: float
    typed: str
    readout: Readout
    result: PartResult | None
    outdated: bool  # the box has been edited since that result
    follows_choice: bool  # its wording depends on the choice of redundants
    symbols: tuple[str, ...]
    picks: tuple[Pick, ...]
    strips: tuple[StripTable, ...]
    positive_up: bool
    reach: int
    drawings: tuple[tuple[str, Drawing], ...]  # each with its caption


@dataclass(frozen=True)
class WaitingBox:
    """Stands for a box until redundants are chosen. The default's wording would be a hint."""

    id: str
    field: str
    typed: str
    is_first: bool
    kind: str = "waiting"


def _wording(part: Part) -> tuple[object, ...]:
    return part.lead, part.prompt, part.label, part.unit, part.senses, part.points


def follow_the_choice(variant: Variant) -> list[str]:
    """The ids of the parts whose wording depends on the choice of redundants."""
    default = {part.id: _wording(part) for part in variant.parts}
    reworded = {
        own.id
        for part in variant.parts
        for option in part.options
        for own in option.parts
        if _wording(own) != default.get(own.id)
    }
    return [name for name in default if name in reworded]


def _picks(part: Part, typed: str, read_as: str) -> tuple[Pick, ...]:
    answer = read_as or typed
    ticked = answer.split(", ") if part.kind == "choices" else [answer]
    picks = [Pick(o.value, o.text, o.figure, o.value in ticked) for o in part.options]
    if part.kind == "choices" and all(option.value != NONE for option in part.options):
        picks.append(Pick(NONE, "None of these", ticked=NONE in ticked))
    return tuple(picks)


def _first_reach(part: Part) -> int:
    """How far a diagram's axis runs before anything is drawn. It owes nothing to the key."""
    if not part.unit:
        return 1
    return 10 if part.diagram and part.diagram.quantity == "IL" else 100


def _drawings(
    variant: Variant, choice: Option, result: PartResult | None
) -> tuple[tuple[str, Drawing], ...]:
    drawings = [("Your primary structure", primary_drawing(variant, choice))]
    if result and result.verdict == "wrong" and result.read_as == choice.value:
        drawings.append(("How it can move", primary_drawing(variant, choice, moving=True)))
    return tuple((caption, drawing) for caption, drawing in drawings if drawing)


def boxes_of(
    variant: Variant, answers: Mapping[str, str], results: Mapping[str, PartResult]
) -> list[Box | WaitingBox]:
    choice, following = chosen_option(variant, answers), follow_the_choice(variant)

    def box(part: Part) -> Box | WaitingBox:
        typed, result = answers.get(part.id, ""), results.get(part.id)
        if result and result.verdict == "invalid":
            result = None  # the readout says why
        was_marked = result is not None and result.verdict != "blank"
        if part.id in following and not choice and not was_marked:
            return WaitingBox(part.id, field_name(part), typed, part.id == following[0])
        readout, diagram = box_readout(part, typed), part.diagram
        return Box(
            id=part.id,
            field=field_name(part),
            kind=part.kind,
            lead=part.lead,
            prompt=part.prompt,
            label=part.label,
            unit=unit_text(part.unit),
            points=part.points,
            typed=typed,
            readout=readout,
            result=result,
            outdated=result is not None and result.read_as != readout.text,
            follows_choice=part.id in following,
            symbols=part.symbols,
            picks=_picks(part, typed, readout.text),
            strips=tuple(strip_tables(part, diagram, typed)) if diagram else (),
            positive_up=diagram.positive_up if diagram else True,
            reach=_first_reach(part),
            drawings=_drawings(variant, choice, result)
            if choice and part.kind == "redundant"
            else (),
        )

    return [box(part) for part in variant.parts_for(choice)]

"""A diagram's table: for each strip, its key points with the segments between them.

Only names and positions are copied from the diagram, so no key can reach the page.
"""

from dataclasses import dataclass

from generator.variant import Diagram, Ordinate, Part, Segment
from grader.typed.sketches import key_points, point_name, read_shape
from kingpost.web.answer_boxes.fields import cell_fields, cells_as_typed
from kingpost.web.answer_boxes.readouts import Readout, cell_readout
from solvers.quantities.errors import InputError


@dataclass(frozen=True)
class Cell:
    field: str
    name: str
    side: str
    typed: str
    readout: Readout


@dataclass(frozen=True)
class PointRow:
    name: str
    position: float
    cells: tuple[Cell, ...]


@dataclass(frozen=True)
class SegmentRow:
    name: str
    short_name: str  # without its member
    position: float  # of its middle
    field: str
    shape: str


@dataclass(frozen=True)
class StripTable:
    name: str
    length: float
    rows: tuple[PointRow | SegmentRow, ...]


def _shape(diagram: Diagram, typed: str) -> str:
    try:
        return read_shape(diagram, typed)
    except InputError:
        return "straight"


def strip_tables(part: Part, diagram: Diagram, typed: str) -> list[StripTable]:
    fields, texts = cell_fields(part, diagram), cells_as_typed(diagram, typed)

    def point_row(sides: tuple[Ordinate, ...]) -> PointRow:
        cells = (
            Cell(fields[side], side.name, side.side, text, cell_readout(part, side, text))
            for side in sides
            for text in [texts.get(side.name, "")]
        )
        name = point_name(sides[0]).removeprefix(f"{sides[0].strip} at ")
        return PointRow(name, sides[0].position, tuple(cells))

    def segment_row(segment: Segment) -> SegmentRow:
        shape = _shape(diagram, texts.get(segment.name, ""))
        short_name = segment.name.removeprefix(f"{segment.strip} from ")
        middle = (segment.start + segment.end) / 2
        return SegmentRow(segment.name, short_name, middle, fields[segment], shape)

    tables = []
    for strip in diagram.strips:
        rows: list[PointRow | SegmentRow] = [
            *(point_row(sides) for sides in key_points(diagram) if sides[0].strip == strip.name),
            *(segment_row(each) for each in diagram.segments if each.strip == strip.name),
        ]
        rows.sort(key=lambda row: row.position)
        tables.append(StripTable(strip.name, strip.length, tuple(rows)))
    return tables

"""Between a form's fields and the text of each answer."""

from werkzeug.datastructures import MultiDict

from generator.variant import Diagram, Ordinate, Part, Segment, Variant
from grader.typed.sketches import split_cells
from solvers.quantities.errors import InputError

Form = MultiDict[str, str]

# Stands in for a semicolon typed in a cell, which would end the cell. It reads as one.
_SEMICOLON = "\N{FULLWIDTH SEMICOLON}"


def field_name(part: Part) -> str:
    return f"part.{part.id}"


def cell_fields(part: Part, diagram: Diagram) -> dict[Ordinate | Segment, str]:
    cells: list[Ordinate | Segment] = [*diagram.ordinates, *diagram.segments]
    return {cell: f"{field_name(part)}.{index}" for index, cell in enumerate(cells)}


def _typed(form: Form, field: str) -> str:
    # No database stores a NUL, and no text box holds a line break.
    return form.get(field, "").replace("\0", "\ufffd").replace("\n", " ").strip()


def _diagram_text(part: Part, diagram: Diagram, form: Form) -> str:
    typed = {cell: _typed(form, field) for cell, field in cell_fields(part, diagram).items()}
    untouched: dict[Ordinate | Segment, str] = dict.fromkeys(diagram.segments, "straight")
    if all(text in ("", untouched.get(cell)) for cell, text in typed.items()):
        return ""
    return "; ".join(
        f"{cell.name}: {text.replace(';', _SEMICOLON)}" for cell, text in typed.items() if text
    )


def _answer(part: Part, form: Form) -> str:
    if part.diagram:
        return _diagram_text(part, part.diagram, form)
    if part.kind == "choices":
        return ", ".join(form.getlist(field_name(part))).replace("\0", "\ufffd")
    return _typed(form, field_name(part))


def answers_from_form(variant: Variant, form: Form) -> dict[str, str]:
    """What was typed, by part id. Blank boxes are left out."""
    return {part.id: text for part in variant.parts if (text := _answer(part, form))}


def cells_as_typed(diagram: Diagram, typed: str) -> dict[str, str]:
    """The text of each cell, by name, even where the whole cannot be read."""
    try:
        cells = split_cells(diagram, typed)
    except InputError:
        pairs = (cell.partition(":") for cell in typed.split(";"))
        cells = {name.strip(): text.strip() for name, _, text in pairs}
    return {name: text.replace(_SEMICOLON, ";") for name, text in cells.items()}

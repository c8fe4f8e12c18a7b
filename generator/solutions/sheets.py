"""A variant as it is put to the student: on a page to read, or a sheet to write on."""

from collections.abc import Iterator

from generator.document import AnswerBox, Block, Document, Figure, Paragraph, Table, literal
from generator.variant import Diagram, Option, Part, Variant
from solvers.quantities.units import unit_text

_BULGES = (
    "A curved segment bulges + if it lies on the positive side of the straight line between its "
    "ends, and bulges − if on the negative side."
)


def problem_document(variant: Variant, subtitle: str = "") -> Document:
    """It holds no key. On paper the redundants are given, since the later parts depend on them."""
    parts = [block for index, part in enumerate(variant.parts, 1) for block in _part(index, part)]
    if any(part.diagram for part in variant.parts):
        parts.append(Paragraph(_BULGES))
    return Document(variant.title, (*statement_blocks(variant), *parts), subtitle)


def statement_blocks(variant: Variant) -> Iterator[Block]:
    yield Paragraph(variant.statement)
    if variant.figure:
        yield Figure(variant.figure, variant.description)


def _part(number: int, part: Part) -> Iterator[Block]:
    if part.lead:
        yield Paragraph(part.lead)
    if part.kind == "redundant":
        chosen = next(option for option in part.options if option.value == part.answer)
        named = chosen.text[0].lower() + chosen.text[1:]
        yield Paragraph(f"({number}) Release {named}, and sketch the primary structure.")
        yield AnswerBox(lines=4)
        return
    yield Paragraph(f"({number}) {part.prompt}")
    if part.diagram:
        yield from _diagram(part.diagram, part.unit)
    elif part.options:
        yield from _options(part)
    else:
        yield AnswerBox(part.label, part.unit)


def _options(part: Part) -> Iterator[Block]:
    for option in part.options:
        if option.figure:
            yield Figure(option.figure, option.text, f"({literal(option.value)})")
    worded = [option for option in part.options if not option.figure]
    if worded and all(option.text == option.value for option in worded):
        yield Paragraph(", ".join(option.text for option in worded) + ".")
    else:
        yield Paragraph("\n".join(f"- {_named(option)}" for option in worded))
    if part.kind == "choices":
        yield Paragraph("List your choices in the box.")
    yield AnswerBox()


def _named(option: Option) -> str:
    is_own_name = option.text.casefold() == option.value.casefold()
    return option.text if is_own_name else f"({literal(option.value)}) {option.text}"


def _diagram(diagram: Diagram, unit: str) -> Iterator[Block]:
    yield AnswerBox(lines=5)
    blank = "\N{FIGURE SPACE}" * 12
    value = f"Value ({unit_text(unit)})" if unit else "Value"
    rows = [(literal(each.name), blank) for each in diagram.ordinates]
    yield Table(("At", value), rows, rules=range(len(rows)))
    rows = [(literal(each.name), blank) for each in diagram.segments]
    shape = "Shape: straight, bulges + or bulges −"
    yield Table(("Between", shape), rows, rules=range(len(rows)))

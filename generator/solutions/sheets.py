"""A variant as it is put to the student: on a page to read, or a sheet to write on."""

from collections.abc import Iterator

from generator.document import (
    AnswerBox,
    Beside,
    Block,
    Document,
    Figure,
    Options,
    Paragraph,
    Table,
    literal,
)
from generator.figures import axes_figure
from generator.variant import Diagram, Option, Part, Variant
from solvers.quantities.units import unit_text

_BULGES = (
    "A curved segment bulges + if it lies on the positive side of the straight line between its "
    "ends, and bulges\N{NO-BREAK SPACE}− if on the negative side."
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
    if pictured := [option for option in part.options if option.figure]:
        yield Beside([Figure(o.figure, o.text, f"({literal(o.value)})") for o in pictured])
    ticked = part.kind == "choices"
    if listed := [option for option in part.options if ticked or not option.figure]:
        yield Options([_named(option) for option in listed], ticked)
    if not ticked:
        yield AnswerBox()


def _named(option: Option) -> tuple[str, str]:
    """Words that only spell out the name, as "A to B" does AB, are left out."""
    if option.text.casefold() == option.value.casefold():
        return option.text, ""
    adds_nothing = option.figure or option.text.replace(" to ", "") == option.value
    return literal(option.value), "" if adds_nothing else option.text


def _diagram(diagram: Diagram, unit: str) -> Iterator[Block]:
    axes = axes_figure(diagram)
    yield AnswerBox(axes=Figure(axes.svg, axes.description))
    value = f"Value ({unit_text(unit)})" if unit else "Value"
    values = _to_fill(("At", value), [each.name for each in diagram.ordinates])
    shape = "Straight, bulges + or bulges −"
    yield Beside([values, _to_fill(("Between", shape), [each.name for each in diagram.segments])])


def _to_fill(header: tuple[str, str], names: list[str]) -> Table:
    rows = [(literal(name), "\N{FIGURE SPACE}" * 20) for name in names]
    return Table(header, rows, rules=range(len(rows)))

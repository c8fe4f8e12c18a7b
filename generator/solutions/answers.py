"""The keys with which a solution ends, as the student's boxes ask for them."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from generator.document import Block, Cell, Equation, Figure, Maths, Paragraph, Table, literal
from generator.variant import Diagram, Option, Part
from generator.wording import listing
from solvers.quantities.expressions import parse_expression, to_latex
from solvers.quantities.units import unit_latex, unit_text

_DIAGRAMS = {
    "N": "axial force diagram",
    "V": "shear diagram",
    "M": "moment diagram",
    "IL": "influence line",
}
_SHAPES = {
    "straight": "straight",
    "bulges +": "curved, bulging towards the positive side",
    "bulges -": "curved, bulging towards the negative side",
}


def key_line(part: Part) -> Equation:
    key = part.key or 0.0
    sense = part.senses[key < 0] if part.senses else ""
    return Equation(part.label or r"\text{Answer}", None, part.unit, value=key, sense=sense)


def answer_blocks(parts: Sequence[Part], with_prompt: Collection[str]) -> Iterator[Block]:
    """A label says which part a key answers, unless it is shared or is in `with_prompt`.

    After one prompt each key has its own, or it would seem to answer the prompt above.
    """
    labels = Counter(part.label for part in parts if not part.diagram)
    drawn = Counter(part.diagram.quantity for part in parts if part.diagram)
    prompting = False
    for part in parts:
        if part.kind == "redundant":
            continue
        if part.diagram:
            if drawn[part.diagram.quantity] > 1 or part.id in with_prompt:
                yield Paragraph(part.prompt)
            yield _diagram(part.diagram, part.unit)
        elif part.options:
            yield from _choice(part)
        else:
            prompting = prompting or labels[part.label] > 1 or part.id in with_prompt
            if prompting:
                yield Paragraph(part.prompt)
            yield _expression(part) if part.kind == "symbolic" else key_line(part)


def _expression(part: Part) -> Maths:
    formula = parse_expression(part.answer)
    unit = rf"\quad\left({unit_latex(part.unit)}\right)" if part.unit else ""
    return Maths(f"{part.label} = {to_latex(formula)}{unit}")


def _choice(part: Part) -> Iterator[Block]:
    right = [option for option in part.options if option.correct]
    yield Paragraph(part.prompt)
    for option in (option for option in right if option.figure):
        yield Figure(option.figure, option.text)
    names = listing(option.text.rstrip(".") for option in right)
    yield Paragraph(f"Answer: {names}. {_reasons(right)}")


def _reasons(options: Sequence[Option]) -> str:
    """Those that differ only in the member that they name are given once, for all."""
    alike: dict[tuple[str, str], list[str]] = {}
    for option in (option for option in options if option.feedback):
        before, found, after = option.feedback.partition(f" on {option.value} ")
        alike.setdefault((before, after), []).extend([option.value] * bool(found))
    return " ".join(
        f"{before} on {listing(names)} {after}" if names else before
        for (before, after), names in alike.items()
    )


def _diagram(diagram: Diagram, unit: str) -> Table:
    rows: list[list[Cell]] = []
    keys = {(o.strip, o.position, o.side): o.key for o in diagram.ordinates}
    segments = {(segment.strip, segment.start): segment for segment in diagram.segments}
    cause = ""
    for ordinate in diagram.ordinates:
        name, place, onward = ordinate.name, (ordinate.strip, ordinate.position), ""
        if ordinate.side != "only" and keys.get((*place, "left")) == keys.get((*place, "right")):
            if ordinate.side == "left":
                continue
            name = name.removesuffix(" right").removesuffix(",")
        if ordinate.side != "left" and (segment := segments.get(place)):
            onward = _SHAPES[segment.shape]
            if segment.cause:
                onward += ", likewise" if segment.cause == cause else f": {segment.cause}"
            cause = segment.cause
        rows.append([literal(name), ordinate.key, onward])
    value = f"Value ({unit_text(unit)})" if unit else "Value"
    return Table(("At", value, "From there on"), rows, f"The {_DIAGRAMS[diagram.quantity]}")

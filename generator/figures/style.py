"""What a caller may choose about a figure. Labels are prose: text in which `$...$` is maths."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Mark:
    """A named place on a member: a section across it, or just a point on it."""

    name: str
    member: str
    at: float
    section: bool = True


@dataclass(frozen=True)
class Coordinate:
    """A distance measured along a member, from its first end unless `from_second`."""

    member: str
    name: str = "x"
    from_second: bool = False


@dataclass(frozen=True)
class Style:
    marks: tuple[Mark, ...] = ()
    coordinates: tuple[Coordinate, ...] = ()
    highlight: tuple[str, ...] = ()  # members
    loads: bool = True
    dimensions: bool = True
    properties: bool = True
    unit_load: bool = False  # the only load is a force or couple of 1, which has no unit
    # Quantities as the author wrote them ("40 mm"). An equal value is printed in the same unit.
    written: tuple[str, ...] = ()
    # Givens kept as symbols, each with its value and unit in this structure: {"L": (6.0, "m")}.
    # A length or load that is a simple multiple, sum or product of them is labelled so (L/2,
    # L − a, wL), which is only unambiguous if no two of the values are in a simple ratio.
    symbols: Mapping[str, tuple[float, str]] = field(default_factory=dict)
    load_labels: Mapping[int, str] = field(default_factory=dict)  # by place in `structure.loads`
    member_labels: Mapping[str, str] = field(default_factory=dict)  # in place of its properties


PLAIN = Style()


def written_in(document: object) -> tuple[str, ...]:
    """The quantities in a structure file that carry their own unit, for `Style.written`."""
    return tuple(dict.fromkeys(_quantities(document)))


def _quantities(value: object) -> Iterator[str]:
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list | tuple):
        for inner in value:
            yield from _quantities(inner)
    elif isinstance(value, str) and value.lstrip("+-−. ")[:1].isdigit():
        yield value

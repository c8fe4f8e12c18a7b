"""The nodes, members and supports of a structure file."""

import math
import re
from collections.abc import Mapping
from typing import Any

from solvers.geometry import Axis, Circle, Parabola, Point, Straight
from solvers.model import FIXED, FREE, RIGID, Member, Support
from solvers.places import LENGTH_UNIT, LINE_UNIT, MOMENT_UNIT
from solvers.reading.amounts import Reader, items
from solvers.reading.shape import FAULTY

NAMED_SUPPORTS = {
    "fixed": (FIXED, FIXED, FIXED),
    "pin": (FIXED, FIXED, FREE),
    "roller": (FREE, FIXED, FREE),
}
_NAME = re.compile(r"[^\s(),$|]([^(),$|\x00-\x1f]{0,38}[^\s(),$|])?")
_PROPERTIES = frozenset("EIA")
_OVERHANG = 2e-3  # radians past the vertical, which a rounded rise can cause


def read_node(reader: Reader, name: str, entry: Any) -> Point:
    key = f"nodes.{name}"
    _check_name(reader, key, name)
    x, y = entry if len(items(entry)) == 2 else (FAULTY, FAULTY)
    return reader.amount(key, x, LENGTH_UNIT), reader.amount(key, y, LENGTH_UNIT)


def read_member(
    reader: Reader, name: str, entry: Mapping[str, Any], nodes: Mapping[str, Point]
) -> Member | None:
    key = f"members.{name}"
    _check_name(reader, key, name)
    is_bar = entry.get("kind") == "bar"
    ends = items(entry.get("ends", ()))
    known = [reader.known(f"{key}.ends", end, nodes, "node") for end in ends]
    hinges = items(entry.get("hinges", ()))
    for node in hinges:
        if node is not FAULTY and ends and node not in ends:
            reader.fault(f"{key}.hinges", f"'{node}' is not an end of {name}.")

    def optional(part: str, unit: str) -> float | None:
        return reader.positive(f"{key}.{part}", entry[part], unit) if part in entry else None

    modulus = optional("E", "{F}/{L}^2") or 1.0
    second_moment = RIGID if entry.get("I") == "rigid" else optional("I", "{L}^4") or 1.0
    area = optional("A", "{L}^2") or (1.0 if is_bar else None)
    depth = optional("depth", LENGTH_UNIT)
    alpha = reader.amount(f"{key}.alpha", entry["alpha"], "1/{T}") if "alpha" in entry else None
    if is_bar and "curve" in entry:
        reader.fault(f"{key}.curve", "a bar is straight. Use a beam with hinges at both ends.")
    if "I_varies" in entry and "curve" not in entry:
        reader.fault(f"{key}.I_varies", "applies only to a member with a `curve`.")
    if known != [True, True]:
        return None
    axis = _read_axis(reader, key, entry.get("curve"), nodes[ends[0]], nodes[ends[1]])
    if axis is None:
        return None
    return Member(
        name,
        ends[0],
        ends[1],
        axis,
        "bar" if is_bar else "beam",
        modulus,
        second_moment,
        area,
        (is_bar or ends[0] in hinges, is_bar or ends[1] in hinges),
        "I_varies" in entry and axis.curved,
        alpha,
        depth,
        _PROPERTIES.intersection(entry),
    )


def read_support(reader: Reader, node: str, entry: Any) -> Support:
    if entry is FAULTY or isinstance(entry, str):
        return Support(node, NAMED_SUPPORTS[entry if isinstance(entry, str) else "fixed"])
    key = f"supports.{node}"

    def hold(part: str, unit: str) -> float:
        value = entry.get(part, "free")
        if value in ("fixed", "free", 0):
            return FIXED if value == "fixed" else FREE
        if isinstance(value, str) and not any(map(str.isdigit, value)):
            reader.fault(f"{key}.{part}", 'should be "fixed", "free", or a spring\'s stiffness.')
            return math.nan
        return reader.positive(f"{key}.{part}", value, unit)

    stiffness = hold("x", LINE_UNIT), hold("y", LINE_UNIT), hold("rz", MOMENT_UNIT + "/rad")
    return Support(node, stiffness, reader.amount(f"{key}.angle", entry.get("angle", 0), "deg"))


def _read_axis(reader: Reader, key: str, curve: Any, first: Point, second: Point) -> Axis | None:
    chord = math.dist(first, second)
    if chord <= 1e-9 * math.hypot(*first) + 1e-30:
        reader.fault(f"{key}.ends", "both ends are at the same place, so it has no length.")
        return None
    if math.isnan(chord) or curve is FAULTY:
        return None
    if curve is None:
        return Straight(first, second)
    rise = reader.amount(f"{key}.curve.rise", curve["rise"], LENGTH_UNIT)
    if math.isnan(rise) or curve["shape"] is FAULTY:
        return None
    if abs(rise) < 1e-7 * chord:
        return Straight(first, second)
    if abs(second[0] - first[0]) < 1e-6 * chord:
        problem = "its ends are one above the other"
    elif curve["shape"] == "parabola":
        if abs(rise) < 20 * abs(second[0] - first[0]):
            return Parabola(first, second, rise)
        reader.fault(f"{key}.curve.rise", "should be less than 20 times the span.")
        return None
    elif (circle := Circle(first, second, rise)).steepest < math.pi / 2 + _OVERHANG:
        return circle
    else:
        problem = "this arc overhangs an end"
    reader.fault(
        f"{key}.curve",
        f"positions on a curve are measured horizontally, but {problem}. "
        "Split it into members at the point where it is vertical.",
    )
    return None


def _check_name(reader: Reader, key: str, name: object) -> None:
    if not (isinstance(name, str) and _NAME.fullmatch(name)):
        reader.fault(key, "a name has 1 to 40 characters, and no brackets, commas, $ or |.")

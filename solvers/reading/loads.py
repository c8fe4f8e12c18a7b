"""The `loads` of a structure file."""

from collections.abc import Collection, Mapping
from typing import Any

from solvers.model import (
    DistributedLoad,
    Load,
    Member,
    Misfit,
    NodeLoad,
    PointLoad,
    Settlement,
    Structure,
    Temperature,
    Triple,
)
from solvers.places import FORCE_UNIT, LENGTH_UNIT, LINE_UNIT, MOMENT_UNIT
from solvers.reading.amounts import Reader, table
from solvers.sections import load_direction

Entry = Mapping[str, Any]

# Each form of load: the keys that mark it, and all the keys that it takes.
FORMS = {
    "settlement": ({"settle"}, ("node", "settle")),
    "distributed load": ({"w"}, ("member", "w", "from", "to", "direction", "per")),
    "misfit": ({"misfit"}, ("member", "misfit")),
    "temperature": ({"temperature", "gradient"}, ("member", "temperature", "gradient")),
    "load at a node": ({"node"}, ("node", "fx", "fy", "m")),
    "load on a member": ({"at", "fx", "fy", "m"}, ("member", "at", "fx", "fy", "m")),
}
_ALONG_ONLY = "is a bar, which carries axial force only. Load its joints, or make it a beam."


def read_load(
    reader: Reader, key: str, entry: Entry, frame: Structure, member_names: Collection[str]
) -> Load | None:
    form = next((name for name, (marks, _) in FORMS.items() if not marks.isdisjoint(entry)), None)
    if form is None:
        reader.fault(key, "should hold fx, fy, m, w, settle, misfit, temperature or gradient.")
        return None
    allowed = FORMS[form][1]
    for stray in (part for part in entry if part not in allowed):
        reader.fault(
            f"{key}.{stray}",
            f"does not go with a {form}, which takes {', '.join(allowed)}. "
            "Give each load an entry of its own.",
        )
    place = allowed[0]
    if place not in entry:
        reader.fault(f"{key}.{place}", f"missing; a {form} names its {place}.")
        return None
    name = entry[place]
    if not reader.known(
        f"{key}.{place}", name, frame.nodes if place == "node" else member_names, place
    ):
        return None
    if form == "settlement":
        return _settlement(reader, key, entry, frame)
    if place == "node":
        return NodeLoad(name, *_force(reader, key, entry))
    if name not in frame.members:
        return None  # its own fault is already listed
    member = frame.members[name]
    if form == "misfit":
        return Misfit(name, reader.amount(f"{key}.misfit", entry["misfit"], LENGTH_UNIT))
    readers = {"temperature": _temperature, "distributed load": _distributed}
    return readers.get(form, _point)(reader, key, entry, member)


def _force(reader: Reader, key: str, entry: Entry) -> Triple:
    fx, fy, m = (
        reader.amount(f"{key}.{part}", entry[part], unit) if part in entry else 0.0
        for part, unit in (("fx", FORCE_UNIT), ("fy", FORCE_UNIT), ("m", MOMENT_UNIT))
    )
    return fx, fy, m


def _point(reader: Reader, key: str, entry: Entry, member: Member) -> Load | None:
    fx, fy, m = _force(reader, key, entry)
    if "at" not in entry:
        reader.fault(f"{key}.at", "missing; it should be the load's position on the member.")
        return None
    at = reader.position(f"{key}.at", entry["at"], member)
    if member.kind == "bar":
        if at in (0.0, member.axis.span):
            return NodeLoad(member.second if at else member.first, fx, fy, m)
        if m or _crosses(member, fx, fy):
            reader.fault(f"{key}.member", f"{member.name} {_ALONG_ONLY}")
    return PointLoad(member.name, at, fx, fy, m)


def _distributed(reader: Reader, key: str, entry: Entry, member: Member) -> Load | None:
    pair = entry["w"] if isinstance(entry["w"], list | tuple) else [entry["w"]]
    w = [reader.amount(f"{key}.w", value, LINE_UNIT) for value in pair]
    start, end = 0.0, member.axis.span
    if "from" in entry:
        start = reader.position(f"{key}.from", entry["from"], member)
    if "to" in entry:
        end = reader.position(f"{key}.to", entry["to"], member)
    if end - start <= 1e-9 * member.axis.span:
        reader.fault(f"{key}.to", f"should be greater than `from`, which is {start:g}.")
    direction, per = entry.get("direction", "y"), entry.get("per", "length")
    load = DistributedLoad(member.name, start, end, w[0], w[-1], direction, per)
    if member.kind == "bar" and _crosses(member, *load_direction(member, load)):
        reader.fault(f"{key}.member", f"{member.name} {_ALONG_ONLY}")
    return load


def _crosses(member: Member, fx: float, fy: float) -> bool:
    cos, sin = member.axis.direction
    return abs(fy * cos - fx * sin) > 1e-9 * (abs(fx) + abs(fy))


def _temperature(reader: Reader, key: str, entry: Entry, member: Member) -> Load | None:
    rise = reader.amount(f"{key}.temperature", entry.get("temperature", 0), "{T}")
    gradient = reader.amount(f"{key}.gradient", entry.get("gradient", 0), "{T}")
    own = f"members.{member.name}"
    if member.alpha is None:
        reader.fault(f"{own}.alpha", f"missing; the temperature in {key} needs it.")
    if gradient and member.kind == "bar":
        reader.fault(f"{key}.gradient", f"{member.name} is a bar, which does not bend.")
    elif gradient and member.depth is None:
        reader.fault(f"{own}.depth", f"missing; the gradient in {key} needs it.")
    return Temperature(member.name, rise, gradient)


def _settlement(reader: Reader, key: str, entry: Entry, frame: Structure) -> Load | None:
    node, moves = entry["node"], table(entry["settle"])
    x, y, rz = (
        reader.amount(f"{key}.settle.{part}", moves.get(part, 0), unit)
        for part, unit in (("x", LENGTH_UNIT), ("y", LENGTH_UNIT), ("rz", "rad"))
    )
    support = frame.supports.get(node)
    if support is None:
        reader.fault(f"{key}.node", f"{node} has no support, so it cannot settle.")
        return None
    holds = support.stiffness
    for part, value, direction in (("x", x, (1.0, 0.0)), ("y", y, (0.0, 1.0)), ("rz", rz, None)):
        shares = (*support.to_own(*direction), 0.0) if direction else (0.0, 0.0, 1.0)
        felt = any(
            held and not abs(share) < 1e-9 for held, share in zip(holds, shares, strict=True)
        )
        if abs(value) > 0 and not felt:
            reader.fault(f"{key}.settle.{part}", f"the support at {node} does not hold {part}.")
    return Settlement(node, x, y, rz)

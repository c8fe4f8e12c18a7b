"""The beams on the sheet. Each runs from A to B, and says what is tabulated but not its value."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Load = Mapping[str, str | list[str]]  # as in a structure file, with formulas for numbers


@dataclass(frozen=True)
class Wanted:
    label: str  # LaTeX
    quantity: Literal["deflection", "slope", "end moment"]
    at: str  # a formula for the distance from A; s for any point
    where: str = ""  # prose


@dataclass(frozen=True)
class Case:
    id: str
    title: str
    supports: Mapping[str, str]
    loads: tuple[Load, ...]
    wanted: tuple[Wanted, ...]

    @property
    def span(self) -> str:
        """In two lengths where a load stands between two supports, as handbooks give it."""
        anywhere = any(load.get("at") == "a" for load in self.loads)
        return "a + b" if anywhere and "B" in self.supports else "L"


_CANTILEVER = {"A": "fixed"}
_SIMPLE = {"A": "pin", "B": "roller"}
_FIXED = {"A": "fixed", "B": "fixed"}
_PROPPED = {"A": "fixed", "B": "roller"}

_CENTRAL: Load = {"member": "AB", "at": "L/2", "fy": "-P"}
_FORCE: Load = {"member": "AB", "at": "a", "fy": "-P"}
_COUPLE: Load = {"member": "AB", "at": "a", "m": "-M"}
_UNIFORM: Load = {"member": "AB", "w": "-w"}
_HALF: Load = {"member": "AB", "w": "-w", "to": "L/2"}
_FALLING: Load = {"member": "AB", "w": ["-w", "0"]}
_RISING: Load = {"member": "AB", "w": ["0", "-w"]}
_END_COUPLE: Load = {"node": "B", "m": "-M"}

_CURVE = Wanted("v(x)", "deflection", "s")
_LEFT_CURVE = Wanted("v(x)", "deflection", "s", r"for $x \le a$")
_TIP = (Wanted("v_B", "deflection", "L"), Wanted(r"\theta_B", "slope", "L"))
_MIDDLE = Wanted("v(L/2)", "deflection", "L/2")
_SPAN = (_MIDDLE, Wanted(r"\theta_A", "slope", "0"), _TIP[1])
_HALF_CURVE = Wanted("v(x)", "deflection", "s", r"for $x \le L/2$")

_DEFLECTIONS = {
    "Cantilevers": (
        ("tip-force", "Force at the tip", {"node": "B", "fy": "-P"}, (*_TIP, _CURVE)),
        ("force", "Force anywhere", _FORCE, (*_TIP, _LEFT_CURVE)),
        ("tip-couple", "Couple at the tip", _END_COUPLE, (*_TIP, _CURVE)),
        ("uniform", "Uniform load", _UNIFORM, (*_TIP, _CURVE)),
        ("part", "Uniform load from the wall", {**_UNIFORM, "to": "a"}, _TIP),
        ("triangle", "Triangular load", _FALLING, _TIP),
    ),
    "Simple beams": (
        ("central", "Force at midspan", _CENTRAL, (*_SPAN, _HALF_CURVE)),
        (
            "force",
            "Force anywhere",
            _FORCE,
            (Wanted("v(a)", "deflection", "a"), *_SPAN[1:], _LEFT_CURVE),
        ),
        ("end-couple", "Couple at one end", {**_END_COUPLE, "m": "M"}, (*_SPAN, _CURVE)),
        ("uniform", "Uniform load", _UNIFORM, (*_SPAN, _CURVE)),
        ("half", "Uniform load on half the span", _HALF, _SPAN),
        ("triangle", "Triangular load", _RISING, _SPAN),
    ),
}

_FIXED_END_LOADS: tuple[tuple[str, str, tuple[Load, ...]], ...] = (
    ("central", "Force at midspan", (_CENTRAL,)),
    ("force", "Force anywhere", (_FORCE,)),
    (
        "thirds",
        "Forces at the third points",
        ({**_FORCE, "at": "L/3"}, {**_FORCE, "at": "2*L/3"}),
    ),
    ("uniform", "Uniform load", (_UNIFORM,)),
    ("half", "Uniform load on half the span", (_HALF,)),
    ("triangle", "Triangular load", (_FALLING,)),
    (
        "peak",
        "Load peaking at midspan",
        ({**_RISING, "to": "L/2"}, {**_FALLING, "from": "L/2"}),
    ),
    ("couple", "Couple anywhere", (_COUPLE,)),
    ("settlement", "Settlement of B", ({"node": "B", "settle": "-Delta"},)),
)


def deflection_cases() -> dict[str, list[Case]]:
    kinds = (("cantilever", _CANTILEVER), ("simple", _SIMPLE))
    return {
        heading: [
            Case(f"{kind}-{id}", title, supports, (load,), wanted)
            for id, title, load, wanted in rows
        ]
        for (kind, supports), (heading, rows) in zip(kinds, _DEFLECTIONS.items(), strict=True)
    }


def fixed_end_cases() -> list[tuple[Case, Case]]:
    """Each loading with both ends fixed, and with B pinned."""
    ends = (Wanted("M_{AB}", "end moment", "0"), Wanted("M_{BA}", "end moment", "L"))
    pinned = (Wanted("M'_{AB}", "end moment", "0"),)
    return [
        (
            Case(f"fixed-{id}", title, _FIXED, loads, ends),
            Case(f"propped-{id}", title, _PROPPED, loads, pinned),
        )
        for id, title, loads in _FIXED_END_LOADS
    ]

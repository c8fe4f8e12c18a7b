"""Variants whose keys and relations are closed forms, worked apart from the generator."""

from dataclasses import replace

from generator.variant import (
    Diagram,
    Mistake,
    Option,
    Ordinate,
    Part,
    Relation,
    Segment,
    Strip,
    Variant,
)

UP, TURN = ("up", "down"), ("counter-clockwise", "clockwise")
STRUCTURE = {
    "units": {"force": "kN", "length": "m"},
    "nodes": {"A": [0, 0], "B": [6, 0]},
    "supports": {"A": "fixed", "B": "roller"},
    "members": {"AB": {"ends": ["A", "B"]}},
    "loads": [{"member": "AB", "at": 3, "fy": -32}],
}


def variant_of(*parts):
    return Variant("test", 1, "si", "Test", "", "", "", STRUCTURE, parts, "", {})


def number(name, key, unit, ask, senses, value="", uses=(), points=1.0, **more):
    relations = (Relation(uses, value),) if uses else ()
    return Part(
        name,
        "number",
        f"Find {ask}.",
        points,
        str(key),
        unit=unit,
        key=key,
        scale=abs(key),
        ask=ask,
        senses=senses,
        relations=relations,
        **more,
    )


def beam_diagram(name, quantity, unit, values, shapes, relations=("",) * 4):
    """On a 6 m beam from A to B, with C at midspan. Each relation is in Ry_A and Rm_A."""
    places = [("A", 0, "only"), ("C left", 3, "left"), ("C right", 3, "right"), ("B", 6, "only")]
    ordinates = tuple(
        Ordinate(
            f"{name}{index}",
            place,
            "AB",
            position,
            side,
            key,
            cause="under the load at C" if side == "right" else "",
            relations=(Relation(("Ry_A", "Rm_A"), value),) if value else (),
        )
        for index, ((place, position, side), key, value) in enumerate(
            zip(places, values, relations, strict=True)
        )
    )
    segments = (
        Segment("A to C", "AB", 0, 3, shapes[0], "think of its load"),
        Segment("C to B", "AB", 3, 6, shapes[1], "think of its load"),
    )
    strips = (Strip("AB", 6, (("A", 0), ("C", 3), ("B", 6))),)
    diagram = Diagram(quantity, "m", True, strips, ordinates, segments)
    answer = drawn(values, shapes)
    return Part(name, "diagram", f"Draw {quantity}.", 2.0, answer, unit=unit, diagram=diagram)


def drawn(values, shapes=("straight", "straight")):
    names = ["A", "C left", "C right", "B", "A to C", "C to B"]
    return "; ".join(f"{n}: {v}" for n, v in zip(names, [*values, *shapes], strict=True))


def _steps(gap, flexibility, redundant, units, senses, reaction, moment):
    solved = Relation(("D01", "f11"), "u", ("u",), ("D01 + f11*u",))
    return (
        number(
            "D01",
            gap,
            units[0],
            "D0(1)",
            senses,
            points=3.0,
            label=r"EI\Delta_{10}",
            mistakes=(Mistake("load-at-tip", "The load is not at the tip.", 3.2 * gap),),
        ),
        number("f11", flexibility, units[1], "f(1, 1)", senses, points=3.0, label="EIf_{11}"),
        replace(number("X1", redundant, units[2], "X(1)", senses), relations=(solved,)),
        number("Ry_A", 22.0, "kN", "Ry(A)", UP, reaction, ("X1",), label="R_{Ay}"),
        number("Rm_A", 36.0, "kN*m", "Rm(A)", TURN, moment, ("X1",), label="M_A"),
    )


def propped_cantilever():
    """32 kN at the middle of 6 m: the prop takes 5P/16, and the wall 3PL/16."""
    prop = _steps(-720.0, 72.0, 10.0, ("kN*m^3", "m^3", "kN"), UP, "32 - X1", "96 - 6*X1")
    wall = _steps(-72.0, 2.0, 36.0, ("kN*m^2", "m", "kN*m"), TURN, "16 + X1/6", "X1")
    keyless = tuple(replace(p, key=None, answer="", relations=(), mistakes=()) for p in prop[:3])
    options = (
        Option("Rx(A)", "The horizontal reaction at A", False, "The beam slides.", parts=keyless),
        Option("Ry(B)", "The reaction at B", True, parts=prop),
        Option("Rm(A)", "The moment at A", True, parts=wall),
    )
    straight = ("straight", "straight")
    shears = ("Ry_A", "Ry_A", "Ry_A - 32", "Ry_A - 32")
    moments = ("-Rm_A", "3*Ry_A - Rm_A", "3*Ry_A - Rm_A", "")
    return variant_of(
        Part("choice", "redundant", "Choose the redundant.", 1.0, "Ry(B)", options=options),
        *prop,
        beam_diagram("V", "V", "kN", (22.0, 22.0, -10.0, -10.0), straight, shears),
        beam_diagram("M", "M", "kN*m", (-36.0, 30.0, 30.0, 0.0), straight, moments),
    )


def working_from(gap, flexibility):
    """The answers of a student who releases the prop, and is sound after these two numbers."""
    prop = -gap / flexibility
    reaction, moment = 32 - prop, 96 - 6 * prop
    numbers = {"D01": gap, "f11": flexibility, "X1": prop, "Ry_A": reaction, "Rm_A": moment}
    return {
        "choice": "Ry(B)",
        **{name: f"{value:.5g}" for name, value in numbers.items()},
        "V": drawn((reaction, reaction, -prop, -prop)),
        "M": drawn((-moment, 3 * prop, 3 * prop, 0)),
    }


def picking(kind, right, values=("AB", "BC", "CD", "DE", "EF")):
    options = tuple(Option(v, f"Member {v}", v in right, f"Look at {v}.") for v in values)
    return Part("pick", kind, "Which members?", 4.0, ", ".join(right) or "none", options=options)

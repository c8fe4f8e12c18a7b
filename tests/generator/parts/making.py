"""Small problems, built straight from a structure or from a template's text."""

from generator.generate import generate
from generator.parts.build import build_parts
from generator.problem import Problem
from generator.template import parse_template
from generator.variant import Variant
from grader.relations import follow
from solvers.reading import read_structure
from tests.cases import load_cases

CASES = {**load_cases("cases"), **load_cases("approximate")}
FORCE, REACTIONS = {"steps": "force"}, {"steps": "reactions"}
SIDEWAYS = {"node": "B", "fx": 10}


def case(name):
    structure = CASES[name]["structure"]
    return {key: value for key, value in structure.items() if key not in ("ask", "redundants")}


def beam(supports, *loads, length=6, **section):
    return {
        "units": {"force": "kN", "length": "m"},
        "nodes": {"A": [0, 0], "B": [length, 0]},
        "supports": supports,
        "members": {"AB": {"ends": ["A", "B"], **section}},
        "loads": list(loads),
    }


def simple(*loads, **more):
    return beam({"A": "pin", "B": "roller"}, *loads, **more)


def propped(*loads, **more):
    return beam({"A": "fixed", "B": "roller"}, *loads, **more)


def portal(*loads, foot="fixed"):
    return {
        "nodes": {"A": [0, 0], "B": [0, 6], "C": [6, 6], "D": [6, 0]},
        "supports": {"A": "fixed", "D": foot},
        "members": {name: {"ends": list(name)} for name in ("AB", "BC", "CD")},
        "loads": list(loads),
    }


def uniform(w):
    return {"member": "AB", "w": -w}


def force(P, at):
    return {"member": "AB", "at": at, "fy": -P}


def variant_of(structure, *entries, **fields):
    mapping = case(structure) if isinstance(structure, str) else structure
    problem = Problem(structure=read_structure(mapping), mapping=mapping, entries=entries, **fields)
    built = build_parts(problem)
    file = {**mapping, "redundants": list(built.redundants)}
    return Variant("test", 0, "si", "", "", "", "", file, built.parts, "", {})


def from_text(text, seed=1, units="si"):
    head = 'title = "Test"\ntopic = "statics"\n'
    return generate(parse_template(head + text, "test"), seed, units)


def by_id(parts):
    return {part.id: part for part in getattr(parts, "parts", parts)}


def parts_of(structure, *entries, **fields):
    return by_id(variant_of(structure, *entries, **fields))


def choices(variant):
    return {option.value: option for option in by_id(variant)["redundant"].options}


def answers(parts):
    return {part.id: part.answer for part in parts}


def keyed(parts):
    """Every part and ordinate that has a key, in order, with its part's scale."""
    for part in parts:
        for item in part.diagram.ordinates if part.diagram else [part]:
            if item.key is not None:
                yield item, part.scale or 1.0


def keys_of(parts):
    return {item.id: item.key for item, _ in keyed(parts)}


def followed(parts, name, **own):
    """What each relation of `name` gives from the keys, with some of them replaced."""
    keys = keys_of(parts)
    (item,) = (item for item, _ in keyed(parts) if item.id == name)
    return [follow(relation, {**keys, **own}) for relation in item.relations]


def mistakes(part):
    return {mistake.id: mistake.value for mistake in part.mistakes}

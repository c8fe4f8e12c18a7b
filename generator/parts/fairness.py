"""The rules by which a draw is rejected: implausible, unfair to hand work, or without a lesson."""

import re
from collections.abc import Iterable, Mapping
from itertools import pairwise

from generator.parts.effects import WITHOUT
from generator.parts.links import constant_of
from generator.parts.mistakes import APART
from generator.parts.model import Model
from generator.parts.sheet import Link, Sheet
from generator.problem import Redraw
from generator.wording import stiffness_symbol
from solvers.asks import Displacement, Effect, MomentExtreme, Reaction, SectionForce
from solvers.model import FIXED, FREE, Member, Structure
from solvers.quantities.errors import InputError, suggestion

# Hand work has to come within this much of a key: the tolerance, less a margin.
REACH = 0.007
ZERO_REACH = 0.0007  # of its scale, for a zero key
SMALLEST_KEY = 0.005  # of its scale
DEFLECTION_LIMIT = 1 / 100

_INFERRED_LESSONS = ("settlement", "temperature", "misfit", "spring", "tie")
_TIE = re.compile(r"\b(tie[sd]?|cables?|stay(s|ed)?|rods?|wires?|hangers?)\b", re.IGNORECASE)
_STRUT = re.compile(r"\b(struts?|posts?|props?)\b", re.IGNORECASE)
_HOLDS_DOWN = re.compile(r"\b(h[oe]ld\w*\b[^.]{0,40}\bdown|uplift|pull)", re.IGNORECASE)


def four_figures(value: float) -> float:
    """A half goes up, as it does by hand: 131.25 is 131.3. Quicker than `round_figures`."""
    return float(f"{value * (1 + 1e-10):.4g}")


def within_reach(found: float, key: float, scale: float) -> bool:
    return abs(found - key) <= (REACH * abs(key) if key else ZERO_REACH * scale)


def by_hand(key: float, link: Link, keys: Mapping[str, float], had: Mapping[str, float]) -> float:
    """What the link gives from the earlier answers in `had`, each carried to four figures.

    The worse of rounding at every step and at none, since roundings can cancel by luck.
    """
    constant = constant_of(key, link, keys)
    terms = [(c, four_figures(had[name])) for name, c in link.items()]
    at_once = constant + sum(c * value for c, value in terms)
    by_steps = four_figures(constant) + sum(four_figures(four_figures(c) * v) for c, v in terms)
    return max(at_once, by_steps, key=lambda found: abs(found - key))


def require_substance(what: str, key: float, scale: float) -> None:
    if 0 < abs(key) < SMALLEST_KEY * scale:
        raise Redraw(f"{what} nearly cancels, so four-figure work would miss it")


def require_reach(sheet: Sheet, name: str, scale: float) -> None:
    """Some way from earlier answers has to survive rounding. Follow-through covers the others."""
    key, keys = sheet.keys[name], sheet.keys
    found = [by_hand(key, link, keys, keys) for link in sheet.links.get(name, [])]
    if found and not any(within_reach(value, key, scale) for value in found):
        raise Redraw(f"four-figure work from earlier answers would miss {name}")


def require_plausible(model: Model, statement: str) -> None:
    structure = model.structure
    if not structure.loads:
        return
    for tie in _ties(structure, statement):
        if model.value(SectionForce("N", tie.name)) < 0:
            raise Redraw(f"{tie.name} is in compression, which a tie cannot be")
    if not _HOLDS_DOWN.search(statement):
        for node, support in structure.supports.items():
            is_roller = support.stiffness == (FREE, FIXED, FREE)
            if is_roller and abs(support.angle) < 90 and model.value(Reaction("Ry", node)) < 0:
                raise Redraw(f"the roller at {node} holds down, and the statement does not say so")
    is_real = not stiffness_symbol(structure) and not model.approximation
    if is_real and model.largest_movement[0] > DEFLECTION_LIMIT * _span(structure):
        raise Redraw("the structure deflects more than span/100")


def _ties(structure: Structure, statement: str) -> list[Member]:
    """The bars that are named as ties, or that the statement calls so."""
    members = structure.members.values()
    bars = [member for member in members if member.kind == "bar"]
    named = [bar for bar in bars if _TIE.search(re.sub(r"[\d_]", " ", bar.name))]
    if named or not bars or not _TIE.search(statement):
        return named
    if len(bars) == len(members):
        return []
    if not _STRUT.search(statement):
        return bars
    return [max(bars, key=lambda bar: bar.axis.length)] if len(bars) > 1 else []


def _span(structure: Structure) -> float:
    """The longest bay or overhang, or the height if that is more."""
    xs, ys = zip(*structure.nodes.values(), strict=True)
    stations = sorted({min(xs), max(xs), *(structure.nodes[n][0] for n in structure.supports)})
    return float(max([max(ys) - min(ys), *(b - a for a, b in pairwise(stations))]))


def require_lessons(sheet: Sheet) -> None:
    """Leaving out what the problem is about has to cost an answer."""
    stated = sheet.problem.lesson
    for word in stated:
        if word != "none" and word not in WITHOUT:
            known = f"A lesson is one of {', '.join(WITHOUT)}, or none."
            raise InputError.at("lesson", f"{known}{suggestion(word, WITHOUT)}")
    model = sheet.model
    asks = [a.ask for a in sheet.answers if a.model is model]
    effects: list[Effect | MomentExtreme] = [
        a for a in asks if isinstance(a, Effect | MomentExtreme)
    ]
    if sheet.offer:
        effects = [*sheet.offer.default.redundants]
    if "none" in stated or not effects or model.approximation:
        return
    if not stated and not model.force.degree:  # statics alone gives its forces
        effects = [effect for effect in effects if isinstance(effect, Displacement)]
    for lesson in stated or (_INFERRED_LESSONS if effects else ()):
        if _misses(model, lesson, effects) is False:
            raise Redraw(f"leaving out the {lesson} changes the answers by under three tolerances")


def _misses(model: Model, lesson: str, effects: Iterable[Effect | MomentExtreme]) -> bool | None:
    """None where the structure has no such effect, or cannot be solved without it."""
    for mistaken in model.mistaken:
        if mistaken.slip.variation is WITHOUT[lesson]:
            pairs = ((mistaken.response.value(e), model.value(e), model.scale(e)) for e in effects)
            return any(abs(a - key) >= APART * (abs(key) or scale) for a, key, scale in pairs)
    return None

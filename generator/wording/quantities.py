"""The symbol, phrase and positive sense of each quantity that can be asked."""

from generator.wording.display import display_unit
from generator.wording.effects import effect_words, moment_extreme
from generator.wording.moving import ordinate, worst_effect
from generator.wording.phrases import Wording
from generator.wording.places import (
    Marks,
)
from generator.wording.redundants import compatibility_term
from solvers.asks import (
    AbsoluteMaximum,
    Ask,
    CompatibilityTerm,
    Degree,
    Displacement,
    InfluenceOrdinate,
    MomentExtreme,
    Reaction,
    SectionForce,
    WorstEffect,
)
from solvers.model import Structure


def describe(ask: Ask, structure: Structure, marks: Marks = ()) -> Wording:
    """X, D0 and f are those of `structure.redundants`."""
    shown = display_unit(ask, structure)
    words = _words(ask, structure, marks)
    said = words.symbol, words.phrase, words.senses, words.signs
    return Wording(*said, shown.unit, shown.factor, shown.stiffness)


def _words(ask: Ask, structure: Structure, marks: Marks) -> Wording:
    match ask:
        case Reaction() | SectionForce() | Displacement():
            return effect_words(ask, structure, marks)
        case MomentExtreme():
            return moment_extreme(ask, structure)
        case Degree():
            return Wording("n", "the degree of static indeterminacy")
        case CompatibilityTerm():
            return compatibility_term(ask, structure)
        case InfluenceOrdinate():
            return ordinate(ask, structure, marks)
        case WorstEffect():
            return worst_effect(ask, structure, marks)
        case AbsoluteMaximum(kind="train_Mmax"):
            phrase = "the absolute maximum bending moment under the train"
            return Wording(r"M_{\max}", phrase, ("sagging", "hogging"), ("sagging", "hogging"))
    return Wording(r"V_{\max}", "the size of the absolute maximum shear under the train")

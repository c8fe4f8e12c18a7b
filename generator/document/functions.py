"""Roots, sizes and trigonometry as terms. Angles are in degrees."""

import math

from generator.document.terms import Function, Operand, Term, num

SQRT, ARCTAN = r"\sqrt{#}", r"\arctan\left(#\right)"


def sqrt(term: Operand) -> Term:
    return Function(SQRT, lambda value: math.sqrt(max(value, 0.0)), num(term))


def absolute(term: Operand) -> Term:
    return Function(r"\left|#\right|", abs, num(term))


def sin(degrees: float) -> Term:
    return Function(r"\sin #^{\circ}", lambda angle: math.sin(math.radians(angle)), num(degrees))


def cos(degrees: float) -> Term:
    return Function(r"\cos #^{\circ}", lambda angle: math.cos(math.radians(angle)), num(degrees))


def arctan(term: Operand) -> Term:
    return Function(ARCTAN, lambda value: math.degrees(math.atan(value)), num(term))

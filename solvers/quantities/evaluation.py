"""Works out an expression, with units. Every step is one float operation, so nothing can hang."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from solvers.quantities.errors import InputError, TooLarge, suggestion
from solvers.quantities.tree import (
    Bracket,
    Call,
    Expression,
    Name,
    Number,
    Power,
    Product,
    Sum,
    Word,
)
from solvers.quantities.units import ANGLE, NONE, Dimension, parse_unit, unit_text


@dataclass(frozen=True)
class Quantity:
    value: float  # in N, m, rad and K
    dimension: Dimension = NONE

    @classmethod
    def of(cls, value: float, unit: str) -> "Quantity":
        parsed = parse_unit(unit)
        return cls(value * parsed.size, parsed.dimension)

    def to(self, unit: str) -> float:
        wanted = parse_unit(unit)
        if not self.dimension.matches(wanted.dimension):
            example = f", such as {unit_text(unit)}" if unit_text(unit) else ""
            raise InputError(
                f"This is {self.dimension.describe()}, "
                f"but should be {wanted.dimension.describe()}{example}."
            )
        # Rounded, so that a value comes back from SI as it went in.
        return float(f"{self.value / wanted.size:.15g}")


Value = Quantity | float | str | bool
Names = Mapping[str, Value]

_CONSTANTS: Names = {"pi": math.pi, "true": True, "false": False}
_PURE: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "asinh": math.asinh,
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
}
_INVERSE: dict[str, Callable[[float], float]] = {
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
}
# The small terms let 0.3/0.1 count as 3.
_ROUNDING: dict[str, Callable[[float], float]] = {
    "round": lambda x: math.copysign(math.floor(abs(x) + 0.5 + 1e-9), x),
    "floor": lambda x: math.floor(x + 1e-9),
    "ceil": lambda x: math.ceil(x - 1e-9),
}
_ORDERS = {"<": (-1,), "<=": (-1, 0), "==": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}
_ARGUMENT_COUNTS = {
    **dict.fromkeys([*_PURE, *_INVERSE, "sqrt", "abs", "sign"], (1,)),
    **dict.fromkeys(_ROUNDING, (1, 2)),
    **dict.fromkeys(["atan2", "mod"], (2,)),
    "if": (3,),
}
FUNCTION_NAMES = frozenset({*_ARGUMENT_COUNTS, "min", "max", "hypot"})


def as_quantity(value: Value) -> Quantity:
    """A number with or without a unit. A condition counts as 1 or 0."""
    if isinstance(value, str):
        raise InputError(f"'{value}' is a word, where a number is needed.")
    return value if isinstance(value, Quantity) else Quantity(float(value))


def _simplest(value: float, dimension: Dimension) -> Quantity | float:
    if not math.isfinite(value):
        raise OverflowError
    return float(value) if dimension == NONE else Quantity(value, dimension)


def _alike(values: Sequence[Value], action: str) -> tuple[list[float], Dimension]:
    """The sizes of values that share one dimension. A bare zero goes with anything."""
    quantities = [as_quantity(value) for value in values]
    dimensions = [q.dimension for q in quantities if q.value or q.dimension != NONE] or [NONE]
    for other in dimensions:
        if not other.matches(dimensions[0]):
            raise InputError(f"Cannot {action} {dimensions[0].describe()} and {other.describe()}.")
    return [q.value for q in quantities], max(dimensions, key=lambda each: abs(each.angle))


def _pure(value: Value, role: str) -> float:
    quantity = as_quantity(value)
    if not quantity.dimension.matches(NONE):
        raise InputError(f"{role} needs a pure number, not {quantity.dimension.describe()}.")
    return quantity.value


def _product(factors: Sequence[tuple[int, Value]]) -> Value:
    size, dimension = 1.0, NONE
    for power, factor in factors:
        if not isinstance(factor, float):
            quantity = as_quantity(factor)
            factor, dimension = quantity.value, dimension.times(quantity.dimension, power)
        size = size * factor if power > 0 else size / factor
    return _simplest(size, dimension)


def _power(base: Value, exponent: float) -> Value:
    quantity = as_quantity(base)
    if quantity.value == 0 and exponent < 0:
        raise ZeroDivisionError
    powers = [power * exponent for power in quantity.dimension]
    if any(abs(power - round(power)) > 1e-9 or abs(power) > 99 for power in powers):
        raise InputError(
            f"Cannot raise {quantity.dimension.describe()} to the power {exponent:g}. "
            "Divide it by its unit first."
        )
    return _simplest(math.pow(quantity.value, exponent), Dimension(*map(round, powers)))


def _compare(sign: str, left: Value, right: Value) -> bool:
    if sign in ("==", "!=") and (isinstance(left, str) or isinstance(right, str)):
        return (left == right) == (sign == "==")
    (a, b), _ = _alike([left, right], "compare")
    return (0 if math.isclose(a, b, rel_tol=1e-9) else 1 if a > b else -1) in _ORDERS[sign]


def _round(function: str, values: Sequence[Value]) -> Value:
    """To a whole number, or to a multiple of a step. round(x, 2) keeps two decimals."""
    if len(values) == 1:
        if not as_quantity(values[0]).dimension.matches(NONE):
            raise InputError(f"Give {function} a step with a unit, as in {function}(L, 0.5 m).")
        values = [*values, 1.0]
    elif function == "round" and isinstance(values[1], int | float) and values[1] % 1 == 0:
        values = [values[0], math.pow(10, -values[1])]
    (size, step), dimension = _alike(values, f"{function} with")
    return _simplest(float(f"{_ROUNDING[function](size / step) * step:.15g}"), dimension)


def _apply(function: str, values: Sequence[Value]) -> Value:
    if function in _ORDERS:
        return _compare(function, *values)
    if function in _ROUNDING:
        return _round(function, values)
    if function in _PURE:
        return _PURE[function](_pure(values[0], function))
    if function in _INVERSE:
        return Quantity(_INVERSE[function](_pure(values[0], function)), ANGLE)
    if function == "sqrt":
        return _power(values[0], 0.5)
    sizes, dimension = _alike(values, f"take {function} of")
    match function:
        case "atan2":
            return Quantity(math.atan2(*sizes), ANGLE)
        case "sign":
            return math.copysign(1, sizes[0]) if sizes[0] else 0.0
        case "mod":
            return _simplest(sizes[0] % sizes[1], dimension)
        case "abs" | "hypot":
            return _simplest(math.hypot(*sizes), dimension)
    return _simplest(min(sizes) if function == "min" else max(sizes), dimension)


def _holds(condition: Expression, names: Names) -> bool:
    return bool(_pure(_evaluate(condition, names), "A condition"))


def _call(function: str, arguments: Sequence[Expression], names: Names) -> Value:
    counts = _ARGUMENT_COUNTS.get(function, (len(arguments),))
    if len(arguments) not in counts:
        wanted = " or ".join(map(str, counts))
        raise InputError(
            f"{function}(…) takes {wanted} between its brackets, not {len(arguments)}."
        )
    match function:
        case "if":
            return _evaluate(arguments[1 if _holds(arguments[0], names) else 2], names)
        case "and":
            return all(_holds(argument, names) for argument in arguments)
        case "or":
            return any(_holds(argument, names) for argument in arguments)
        case "not":
            return not _holds(arguments[0], names)
    return _apply(function, [_evaluate(argument, names) for argument in arguments])


def _look_up(name: str, names: Names) -> Value:
    value = names[name] if name in names else _CONSTANTS.get(name)
    if value is None:
        raise InputError(f"'{name}' has no value.{suggestion(name, names)}")
    return value


def _evaluate(expression: Expression, names: Names) -> Value:
    match expression:
        case Number(value, unit):
            parsed = parse_unit(unit)
            return _simplest(value * parsed.size, parsed.dimension)
        case Name(name):
            return _look_up(name, names)
        case Product(factors):
            return _product([(power, _evaluate(factor, names)) for power, factor in factors])
        case Sum(terms):
            sizes, dimension = _alike([_evaluate(term, names) for _, term in terms], "add")
            total = sum(sign * size for (sign, _), size in zip(terms, sizes, strict=True))
            return _simplest(total, dimension)
        case Bracket(inner):
            return _evaluate(inner, names)
        case Power(base, exponent):
            return _power(_evaluate(base, names), _pure(_evaluate(exponent, names), "A power"))
        case Call(function, arguments):
            return _call(function, arguments, names)
        case Word(text):
            return text


def evaluate(expression: Expression, names: Names) -> Value:
    """A result with no dimension is a float."""
    try:
        return _evaluate(expression, names)
    except InputError:
        raise
    except ZeroDivisionError:
        raise InputError("This divides by zero.") from None
    except OverflowError:
        raise TooLarge("This is too large a number.") from None
    except ValueError:
        raise InputError("This has no real value, like the root of a negative number.") from None


def evaluate_number(expression: Expression, names: Names) -> float:
    """The value of an expression that has no unit."""
    return _pure(evaluate(expression, names), "This")

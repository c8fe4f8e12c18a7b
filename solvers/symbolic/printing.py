"""Prints a closed form as an engineer orders it, in the grammar that answer boxes read."""

from collections.abc import Collection

import sympy
from sympy import Expr

from solvers.quantities.expressions import parse_expression, to_latex
from solvers.symbolic.algebra import no_closed_form

_LAST = ("E", "I", "A", "x", "theta")
_LONGEST_INTEGER = 10**6


def tidy(expression: Expr) -> Expr:
    factored = sympy.factor(expression)
    if any(power.exp.q > 1 for power in factored.atoms(sympy.Pow)):
        # Roots were kept as symbols until now, so their squares have yet to cancel.
        above, below = (sympy.expand(part) for part in factored.as_numer_denom())
        options = [factored, sympy.factor(above / below)]
        if not any(root.free_symbols for root in below.atoms(sympy.Pow) if root.exp.q > 1):
            options.append(sympy.factor(sympy.radsimp(above / below)))
        return min(options, key=sympy.count_ops)
    return factored


class Printer:
    """`loads` names the symbols that lead a product: the w of wL²."""

    def __init__(self, loads: Collection[str] = ()) -> None:
        self._loads = loads

    def latex(self, expression: Expr) -> str:
        return to_latex(parse_expression(self.text(expression)))

    def text(self, expression: Expr) -> str:
        if not expression.is_Add:
            return self._product(expression)
        terms = sorted(expression.as_ordered_terms(), key=self._power_of_x)
        if terms[0].could_extract_minus_sign() and not any(map(self._power_of_x, terms)):
            terms.sort(key=lambda term: term.could_extract_minus_sign())
        return " + ".join(map(self._product, terms)).replace("+ -", "- ")

    def _power_of_x(self, term: Expr) -> int:
        return max((int(p) for s, p in term.as_powers_dict().items() if str(s) == "x"), default=0)

    def _product(self, expression: Expr) -> str:
        number, rest = expression.as_coeff_Mul()
        above: list[str] = []
        below: list[str] = []
        for factor in sorted(sympy.Mul.make_args(rest), key=self._rank):
            base, exponent = factor.as_base_exp()
            if base.is_Add and exponent.is_Integer and self._reads_better_negated(base):
                base, number = -base, number * (-1) ** exponent
            if base != 1:
                (above if exponent > 0 else below).append(self._power(base, abs(exponent)))
        top, bottom = abs(number.p), number.q
        if max(top, bottom) > _LONGEST_INTEGER:
            top, bottom = f"{float(abs(number)):.7g}", 1
        above = [str(top)] * (top != 1 or not above) + above
        below = [str(bottom)] * (bottom != 1) + below
        under = f"({'*'.join(below)})" if len(below) > 1 else "".join(below)
        return "-" * bool(number < 0) + "*".join(above) + (f"/{under}" if under else "")

    def _reads_better_negated(self, total: Expr) -> bool:
        """L − a and L − x, where sympy may hold a − L."""
        leading = min(total.as_ordered_terms(), key=self._power_of_x)
        return bool(leading.could_extract_minus_sign())

    def _power(self, base: Expr, exponent: Expr) -> str:
        if exponent == sympy.S.Half:
            return f"sqrt({self.text(base)})"
        if base.is_Function:
            inner = f"{base.func.__name__}({', '.join(map(self.text, base.args))})"
        elif base.is_Symbol or base is sympy.pi or base.is_Integer:
            inner = str(base)
        elif base.args or base.is_Rational:
            inner = f"({self.text(base)})"
        else:
            raise no_closed_form("it is not a real, finite number")
        if exponent == 1:
            return inner
        return f"{inner}^{exponent}" if exponent.is_Integer else f"{inner}^({exponent})"

    def _rank(self, factor: Expr) -> tuple[int, int, str]:
        base = factor.as_base_exp()[0]
        name = str(base)
        if not base.is_Symbol:
            return 0 if base.is_number and not base.is_Add else 4 + base.is_Function, 0, name
        if name in _LAST:
            return 3, _LAST.index(name), name
        return 1 if name in self._loads else 2, 0, name.swapcase()

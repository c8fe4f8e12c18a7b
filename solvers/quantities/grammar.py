"""The one grammar, from tokens to a tree. Authors' text and students' text each have a tokeniser.

TOUCH and SPACE are products with no sign, which only students write. TOUCH binds more tightly than
a slash, so PL^3/48EI divides by 48EI. Where engineers would disagree, brackets are asked for.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import lark

from solvers.quantities.errors import InputError
from solvers.quantities.tree import (
    Bracket,
    Call,
    Expression,
    Power,
    Product,
    Sum,
    names_in,
    walk,
)

DEEPEST = 100

_GRAMMAR = """
?either: both (_OR both)*
?both: negation (_AND negation)*
?negation: comparison | _NOT negation -> opposite
?comparison: sum (COMPARE sum)*
?sum: product (SIGN product)*
?product: term ((TIMES | OVER | SPACE) term)*
?term: run | SIGN term -> signed
?run: power (_TOUCH power)*
?power: atom (_POWER exponent)?
?exponent: power | SIGN exponent -> signed
?atom: LEAF -> leaf
     | _OPEN either _CLOSE -> bracket
     | FUNCTION _OPEN either (_COMMA either)* _CLOSE -> call

%declare _OR _AND _NOT COMPARE SIGN TIMES OVER SPACE _TOUCH _POWER
%declare LEAF FUNCTION _OPEN _CLOSE _COMMA
"""


class Token(NamedTuple):
    kind: str  # a terminal of the grammar
    text: str
    leaf: Expression | None = None


_OPERATORS = {
    "SIGN": "+ -",
    "TIMES": "*",
    "OVER": "/",
    "_POWER": "^ **",
    "_OPEN": "(",
    "_CLOSE": ")",
}
ARITHMETIC = {sign: Token(kind, sign) for kind in _OPERATORS for sign in _OPERATORS[kind].split()}


def _is_bracketed(factor: Expression) -> bool:
    return isinstance(factor.base if isinstance(factor, Power) else factor, Bracket)


def _divides_clearly(dividend: Expression, divisor: Expression, spaced_factor: bool) -> bool:
    if isinstance(divisor, Product):
        factors = [factor for _, factor in divisor.factors]
        is_fraction = not names_in(dividend) and not names_in(factors[0])
        return not (spaced_factor or is_fraction or any(map(_is_bracketed, factors)))
    is_fraction = spaced_factor and not names_in(dividend) and not names_in(divisor)
    return not spaced_factor or is_fraction or isinstance(divisor, Bracket)


@lark.v_args(inline=True)
class _Builder(lark.Transformer[lark.Token, Expression]):
    def leaf(self, token: lark.Token) -> Expression:
        leaf: Expression = token.value
        return leaf

    def bracket(self, inner: Expression) -> Expression:
        return Bracket(inner)

    def call(self, function: str, *arguments: Expression) -> Expression:
        return Call(str(function), arguments)

    def power(self, base: Expression, exponent: Expression) -> Expression:
        return Power(base, exponent)

    def run(self, *factors: Expression) -> Expression:
        return Product(tuple((1, factor) for factor in factors))

    def signed(self, sign: str, operand: Expression) -> Expression:
        return Sum(((-1, operand),)) if sign == "-" else operand

    def product(self, *items: Expression | str) -> Expression:
        signs, factors = _signs_and_operands(items)
        for index, sign in enumerate(signs):
            spaced = signs[index + 1 : index + 2] == [" "]
            if sign == "/" and not _divides_clearly(factors[index - 1], factors[index], spaced):
                raise InputError(
                    "It is not clear how much is under the division sign. "
                    "Add brackets, as in (a/b)c or a/(bc)."
                )
        return Product(tuple(zip((-1 if s == "/" else 1 for s in signs), factors, strict=True)))

    def sum(self, *items: Expression | str) -> Expression:
        signs, terms = _signs_and_operands(items)
        return Sum(tuple(zip((-1 if sign == "-" else 1 for sign in signs), terms, strict=True)))

    def comparison(self, *items: Expression | str) -> Expression:
        signs, sides = _signs_and_operands(items)
        links = tuple(Call(sign, (sides[i], sides[i + 1])) for i, sign in enumerate(signs[1:]))
        return links[0] if len(links) == 1 else Call("and", links)

    def opposite(self, operand: Expression) -> Expression:
        return Call("not", (operand,))

    def both(self, *operands: Expression) -> Expression:
        return Call("and", operands)

    def either(self, *operands: Expression) -> Expression:
        return Call("or", operands)


def _signs_and_operands(items: Sequence[Expression | str]) -> tuple[list[str], list[Expression]]:
    """Each operand and the sign before it, which is empty for the first."""
    signs = ["", *(str(item) for item in items if isinstance(item, str))]
    return signs, [item for item in items if not isinstance(item, str)]


@cache
def _parser() -> lark.Lark:
    return lark.Lark(_GRAMMAR, parser="lalr", start="either", transformer=_Builder())


def _check_brackets(tokens: Sequence[Token]) -> None:
    depth = 0
    for token in tokens:
        depth += (token.kind == "_OPEN") - (token.kind == "_CLOSE")
        if depth < 0:
            raise InputError("A bracket is closed that was never opened.")
    if depth:
        raise InputError("A bracket is left open.")


def build_tree(tokens: Sequence[Token]) -> Expression:
    if not tokens:
        raise InputError("There is nothing to work out.")
    _check_brackets(tokens)
    parser = _parser().parse_interactive("")
    for index, token in enumerate(tokens):
        fed = lark.Token(token.kind, token.text)
        fed.value = token.leaf
        try:
            parser.feed_token(fed)
        except lark.UnexpectedToken:
            before = "".join(earlier.text for earlier in tokens[max(index - 6, 0) : index])
            place = f"after '{before}'" if before else "at the start"
            raise InputError(f"'{token.text}' cannot come {place}.") from None
    try:
        expression: Expression = parser.feed_token(lark.Token("$END", ""))
    except lark.UnexpectedToken:
        raise InputError(f"Something is missing after '{tokens[-1].text}'.") from None
    if len(tokens) > DEEPEST and any(depth > DEEPEST for depth, _ in walk(expression)):
        raise InputError(f"This is nested more than {DEEPEST} deep.")
    return expression

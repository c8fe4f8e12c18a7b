"""A scene's hand calculation, written once.

Each line is printed in the solution, checks the solver's value by a second route, and says how
the quantity follows from whichever earlier ones the student was asked.
"""

import math
from abc import abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated

from pydantic import Field

from generator.amounts import Amount
from generator.document import Block, Equation, Figure, Heading, Paragraph, terms
from generator.document.functions import ARCTAN, SQRT
from generator.document.terms import Number, Reading, Term, given
from generator.figures import Drawing
from generator.parts.fairness import within_reach
from generator.problem import Problem, Redraw
from generator.scenes import Scene, SceneQuantity
from generator.variant import Mistake, Relation
from solvers.quantities.errors import InputError

Name = Annotated[str, Field(min_length=1, max_length=40)]
PI = terms.Symbol(r"\pi", math.pi)
UPWARD, DOWNWARD = ("up", "down"), ("down", "up")
TENSION = ("tension", "compression")
_FUNCTIONS = {SQRT: "sqrt({})", ARCTAN: "(atan({})/(1 deg))"}


@dataclass(frozen=True)
class Found(Number):
    """A result, as later lines use it. It remembers where it came from."""

    id: str = ""
    source: Term = field(default=Number(0.0), repr=False)


def term_of(amount: Amount) -> Term:
    """A given in the problem's units: 150 mm is 0.15, but 5 in is 5/12."""
    if amount.written and amount.value:
        ratio = float(f"{amount.written[0] / amount.value:.9g}")
        if ratio > 1 and not math.log10(ratio).is_integer():
            return given(amount.written[0]) / given(ratio)
    return given(amount.value)


class Working:
    def __init__(self, problem: Problem, assumption: str = "") -> None:
        """Under an `assumption` it is a mistaken student's working, which no solver bears out."""
        self.assumption = assumption
        self.quantities: dict[str, SceneQuantity] = {}
        self._blocks: list[Block | tuple[Callable[[], Drawing], str]] = []
        self._asked = _asked(problem)
        self._used = {
            ask if isinstance(ask, str) else ask.get("ask")
            for entry in problem.entries
            if isinstance(using := entry.get("using"), Mapping)
            for ask in using.values()
            if isinstance(ask, str | Mapping)
        }
        self._is_shown = True
        self.units = problem.file_units
        self.force, self.length = self.units.force, self.units.length
        self.area, self.moment = f"{self.length}^2", f"{self.force}*{self.length}"
        self.line_load, self.pressure = f"{self.force}/{self.length}", f"{self.force}/{self.area}"

    def step(self, heading: str, text: str, only_for: Iterable[str] = ()) -> None:
        """With `only_for`, the step is printed only if a part needs one of those quantities."""
        needs = set(only_for)
        self._is_shown = not needs or bool(needs & {*self._asked, *self._used})
        self.add(*([Heading(heading)] if heading else []), *([Paragraph(text)] if text else []))

    def add(self, *blocks: Block) -> None:
        if self._is_shown:
            self._blocks += blocks

    def figure(self, draw: Callable[[], Drawing], caption: str) -> None:
        """It is drawn only when the solution is."""
        if self._is_shown:
            self._blocks.append((draw, caption))

    def line(self, symbol: str, term: Term, unit: str, formula: str = "") -> Term:
        """A step on the way, which cannot be asked."""
        equation = Equation(symbol, term, unit, formula)
        self.add(equation)
        return Found(equation.result, source=term)

    def find(
        self,
        id: str,
        symbol: str,
        phrase: str,
        term: Term,
        unit: str,
        solved: float,
        formula: str = "",
        senses: tuple[str, str] | None = None,
        mistakes: Sequence[Mistake] = (),
        also: Sequence[Term] = (),
        scale: float | None = None,
    ) -> Term:
        """`solved` is the solver's value, and `also` holds other ways that a student may take."""
        size = scale or abs(solved)
        if self.assumption:
            solved = term.value
        elif id in self._asked and not within_reach(term.evaluate(Reading(4)), term.value, size):
            raise Redraw(f"four-figure work from earlier answers would miss {id}")
        relations = tuple(dict.fromkeys(self._relations(id, (term, *also))))
        self.quantities[id] = SceneQuantity(
            id, symbol, phrase, unit, solved, term.value, senses, scale, tuple(mistakes), relations
        )
        self.add(Equation(symbol, term, unit, formula, solved))
        return Found(solved, id=id, source=term)

    def _relations(self, id: str, routes: Sequence[Term]) -> Iterable[Relation]:
        order = list(self._asked)
        earlier = {ask: self._asked[ask] for ask in order[: order.index(id) if id in order else 0]}
        for route in routes if earlier else ():
            uses: dict[str, None] = {}
            text = _expression(route, earlier, uses)
            if uses:
                yield Relation(tuple(uses), text)

    def blocks(self) -> list[Block]:
        return [_figure(*block) if isinstance(block, tuple) else block for block in self._blocks]


def _figure(draw: Callable[[], Drawing], caption: str) -> Figure:
    drawing = draw()
    return Figure(drawing.svg, drawing.description, caption)


def _asked(problem: Problem) -> dict[str, str]:
    """The id of the part that asks for each quantity, in their order."""
    asked: dict[str, str] = {}
    for entry in problem.entries:
        asks = entry.get("ask")
        for ask in asks if isinstance(asks, list) else [asks]:
            if isinstance(ask, str):
                asked.setdefault(ask, entry.get("id") or ask)
    return asked


def _expression(term: Term, earlier: Mapping[str, str], uses: dict[str, None]) -> str:
    """In the one grammar. A result that was not asked gives way to the line that found it."""

    def text(inner: Term) -> str:
        return _expression(inner, earlier, uses)

    match term:
        case Found() if term.id in earlier:
            uses[earlier[term.id]] = None
            return earlier[term.id]
        case Found():
            own: dict[str, None] = {}
            written = _expression(term.source, earlier, own)
            uses |= own
            if own:
                return written
        case terms.Sum(parts):
            return f"({' + '.join(map(text, parts))})"
        case terms.Product(factors):
            return f"({'*'.join(map(text, factors))})"
        case terms.Fraction(above, below):
            return f"({text(above)}/{text(below)})"
        case terms.Power(base, exponent):
            return f"({text(base)}^{exponent})"
        case terms.Negative(inner):
            return f"(-{text(inner)})"
        case terms.Group(inner):
            return text(inner)
        case terms.Function(form, _, argument):
            return _FUNCTIONS[form].format(text(argument))
    return f"({term.value:.12g})"


class WorkedScene(Scene):
    """A scene whose quantities and solution both come from `work`."""

    @abstractmethod
    def work(self, problem: Problem, working: Working) -> None: ...

    def quantities(self, problem: Problem) -> Mapping[str, SceneQuantity]:
        return self._worked(problem).quantities

    def solution(self, problem: Problem) -> Sequence[Block]:
        return self._worked(problem).blocks()

    def assuming(self, problem: Problem, assumption: str) -> Mapping[str, Sequence[Relation]]:
        found = self._worked(problem, assumption).quantities
        return {
            part: (Relation((), f"{found[ask].value:.12g}"), *found[ask].relations)
            for ask, part in _asked(problem).items()
            if ask in found
        }

    def _worked(self, problem: Problem, assumption: str = "") -> Working:
        if problem.symbols:
            raise InputError("A scene needs numbers. Take `symbols` out of the template.")
        working = Working(problem, assumption)
        try:
            self.work(problem, working)
        except ArithmeticError:
            raise InputError("The scene's numbers are too large or small to work with.") from None
        return working

"""Turns the parts of a problem in symbols into closed forms, each checked against its number."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from generator.parts.choices_of_redundants import Redundants
from generator.parts.links import number_text
from generator.parts.model import agreed
from generator.parts.relations import Links, Writer
from generator.parts.sheet import Link, Sheet
from generator.problem import Problem
from generator.variant import Part, Relation
from generator.wording import listing, stiffness_symbol
from solvers.ask_reading import read_ask
from solvers.asks import Force
from solvers.compatibility import prescribed_movements
from solvers.quantities.errors import InputError
from solvers.quantities.expressions import as_quantity, symbol_latex
from solvers.quantities.units import LENGTH

if TYPE_CHECKING:
    from solvers.symbolic import Forms

ROUTE = "each closed form against the numeric solvers"


def in_symbols(part: Part, problem: Problem, answer: str, own: Sequence[str] = ()) -> Part:
    """The part as one that takes an expression. `own` adds symbols, such as x."""
    # The same symbols stand by every box, so that they do not hint at any one answer.
    stiffness = stiffness_symbol(problem.structure) if problem.structure else ""
    symbols = tuple(dict.fromkeys([*own, *problem.symbols, *stiffness]))
    names = listing(f"${symbol_latex(symbol)}$" for symbol in symbols)
    ranges = {
        name: (min(0.8 * value, 1.2 * value), max(0.8 * value, 1.2 * value))
        for name, value in problem.symbols.items()
    }
    return replace(
        part,
        kind="symbolic",
        prompt=f"{part.prompt} Use {names} as needed{_units_of_numbers(problem)}.",
        answer=answer,
        unit="",
        key=None,
        scale=None,
        band=0.0,
        mistakes=(),
        symbols=symbols,
        ranges={**ranges, **part.ranges},
    )


def _units_of_numbers(problem: Problem) -> str:
    """Said only where some given with a unit is not a symbol."""
    givens = problem.givens.items()
    if not any(g.unit and not g.formula and name not in problem.symbols for name, g in givens):
        return ""
    return f", with numbers in {problem.file_units.force} and {problem.file_units.length}"


class SymbolicWriter(Writer):
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        problem = sheet.problem
        lengths = [n for n in problem.symbols if as_quantity(problem.names[n]).dimension == LENGTH]
        # With one length symbol, a lever arm is a number times that symbol.
        self._length = lengths[0] if len(lengths) == 1 else None
        self._forms: dict[Redundants, Forms] = {}
        self._common = [self._closed(part, ()) for part in sheet.parts if not self._is_step(part)]

    def _is_step(self, part: Part) -> bool:
        return bool(self.sheet.offer and part.id in self.sheet.offer.default.keys)

    def parts(
        self, steps: Sequence[Part] = (), redundants: Redundants = (), links: Links | None = None
    ) -> list[Part]:
        closed = {part.id: part for part in self._common}
        closed |= {part.id: self._closed(part, redundants) for part in steps}
        forces = {a.id: a.ask for a in self.sheet.answers if isinstance(a.ask, Force)}
        forces |= {f"X{i}": force for i, force in enumerate(redundants, 1)}
        for name in forces.keys() & closed.keys() if self._length else ():
            every = [*(links or {}).get(name, ()), *self.sheet.links.get(name, ())]
            relations = (*closed[name].relations, *self._relations(name, every, forces, closed))
            closed[name] = replace(closed[name], relations=relations)
        return [closed[part.id] for part in self.sheet.parts]

    def _closed(self, part: Part, redundants: Redundants) -> Part:
        from solvers.symbolic import Forms

        problem = self.sheet.problem
        if part.kind not in ("number", "axial"):
            return part
        if part.key is None:  # under a choice that leaves a mechanism
            return in_symbols(part, problem, "")
        if part.ask is None or part.method or problem.symbolic_mapping is None:
            if part.id in {answer.id for answer in self.sheet.answers} or part.method:
                raise InputError(
                    f"{part.id} has no closed form: a problem in symbols cannot ask it."
                )
            return part
        structure = self.sheet.structure
        structure = replace(structure, redundants=redundants or structure.redundants)
        ask, sign = read_ask(part.ask.lstrip("-"), structure), -1 if part.ask[0] == "-" else 1
        if redundants not in self._forms:
            self._forms[redundants] = Forms(problem.symbolic_mapping, problem.symbols, structure)
        form = self._forms[redundants].closed_form(ask)
        agreed(part.id, part.key, sign * form.value, part.scale or 0.0, ROUTE)
        if ROUTE not in self.sheet.routes:
            self.sheet.routes.append(ROUTE)
        moved = prescribed_movements(structure, structure.loads, redundants).any()
        part = replace(part, relations=part.relations if redundants and not moved else ())
        return in_symbols(part, problem, form.text if sign > 0 else form.negated)

    def _relations(
        self,
        name: str,
        links: Sequence[Link],
        forces: Mapping[str, Force],
        closed: Mapping[str, Part],
    ) -> Iterator[Relation]:
        length = self.sheet.problem.symbols[self._length or ""]
        for link in links:
            if not link.keys() <= forces.keys() & closed.keys():
                continue
            text = f"({closed[name].answer})"
            for used, coefficient in link.items():
                power = (forces[name].component == 2) - (forces[used].component == 2)
                lever = ("", f"*{self._length}", f"/{self._length}")[power]
                share = number_text(coefficient / length**power)
                text += f" + ({share}){lever}*({used} - ({closed[used].answer}))"
            yield Relation(tuple(link), text)

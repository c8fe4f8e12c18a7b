"""Draws a template's values, and poses the problem that they make."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from generator.amounts import Amount
from generator.faults import faults_of, under_key
from generator.problem import Given, Problem
from generator.scenes import Scene, scene_class, scene_kinds
from generator.template.assembly import candidates, section
from generator.template.chance import Chance
from generator.template.checking import kind_of, validated
from generator.template.editions import Edition, Template
from generator.template.lines import joined
from generator.template.modelling import PosedStructure, pose_structure
from generator.template.resolving import Resolver
from generator.template.scope import MIRRORED, Scope
from generator.template.spec import FigureKeys
from generator.template.tables import Table, listed
from generator.template.values import Drawn
from generator.variant import Conventions
from generator.wording import stiffness_symbol
from solvers.quantities.errors import Fault, InputError

_MOST_ENTRIES = 60
_WORK_OF_DRAWING = 600_000  # as a Scope counts it; this bounds the time to give up
_MOST_DRAWS = 3000


def draws(
    template: Template, edition: Edition, seed: int, fixed: Mapping[str, Drawn] | None = None
) -> Iterator["Draw"]:
    """A seed's draws that meet the conditions. Raises InputError if there is none."""
    unmet: Counter[Fault] = Counter()
    attempt, spent = 0, 0.0
    while spent < 1:
        draw = Draw(template, edition, Chance(seed, edition.system, attempt), fixed or {})
        condition = draw.unmet()
        attempt, spent = attempt + 1, spent + draw.effort
        if condition:
            unmet[condition] += 1
        else:
            draw.spent = spent
            yield draw
    if unmet.total() == attempt:
        raise InputError.listing(
            Fault(
                condition.key,
                f"No draw in {edition.system.upper()} units meets the conditions: "
                f"'{condition.message}' failed {count:,} of {attempt:,}.",
            )
            for condition, count in unmet.most_common(3)
        )


class Draw:
    """One attempt at a variant. Values in `fixed` are taken as they are."""

    def __init__(
        self, template: Template, edition: Edition, chance: Chance, fixed: Mapping[str, Drawn]
    ) -> None:
        self._template, self._edition, self._chance = template, edition, chance
        self._scope = Scope(edition, chance, candidates, fixed, nudged=False)
        self.attempt = chance.attempt
        self.spent = 0.0  # the share of a seed's allowance that it took to get this far

    @property
    def effort(self) -> float:
        return max(self._scope.work / _WORK_OF_DRAWING, 1 / _MOST_DRAWS)

    def unmet(self) -> Fault | None:
        """The first condition that these values do not meet."""
        for key, condition in self._conditions():
            if not self._scope.met(condition, key):
                return Fault(key, condition)
        return None

    def _conditions(self) -> Iterator[tuple[str, str]]:
        for piece in self._scope.pieces:
            for at, condition in enumerate(listed(piece.table.get("conditions"))):
                yield joined(piece.table.origin("conditions"), at), condition

    def values(self) -> dict[str, Drawn]:
        """What is stored: all that was drawn, and no formula that leaves nothing to chance."""
        scope = self._scope
        _find_all(scope)
        derived = {
            name
            for name in scope.drawn
            if (spec := scope.spec(name)) and len(spec.options) == 1 and scope.known(name).formula
        }
        return {name: scope.drawn[name] for name in scope if name in scope.drawn.keys() - derived}

    def problem(self, conventions: Conventions) -> Problem:
        scope = self._scope
        _find_all(scope)
        if len(scope.symbols) > 1:
            scope = Scope(self._edition, self._chance, candidates, scope.drawn)
            _find_all(scope)
        figure = section(scope, "figure")
        has_structure = any(p.table.keys() & {"structure", "layout"} for p in scope.pieces)
        model = pose_structure(scope, figure) if has_structure else None
        hidden = figure.get("hide", []) if model else validated(FigureKeys, figure).hide
        entries = _entries(scope, model)
        problem = Problem(
            template=self._template.id,
            title=self._template.title,
            statement=_statement(scope, model),
            units=self._edition.system,
            file_units=scope.units,
            conventions=conventions,
            givens={name: _given(scope, name) for name in scope},
            entries=tuple(entries.values()),
            entry_keys=tuple(entries),
            scene=_scene(scope, model),
            method=_setting(scope, "method"),
            lesson=tuple(listed(_setting(scope, "lesson"))),
            symbols={name: _stand_in(scope, name) for name in scope.symbols},
            drawn="figure" not in hidden,
            salt=f"{self._chance.seed}/{self._chance.system}",
        )
        return _with_model(problem, model) if model else problem


def _find_all(scope: Scope) -> None:
    faults = []
    for name in scope:
        try:
            scope.known(name)
        except InputError as error:
            faults += faults_of(error, "values")
    if faults:
        raise InputError.listing(faults)


def _with_model(problem: Problem, model: PosedStructure) -> Problem:
    symbol = stiffness_symbol(model.structure)
    return replace(
        problem,
        symbols=_symbols_in_use(problem, model),
        mapping=model.mapping,
        structure=model.structure,
        symbolic_mapping=model.symbolic_mapping,
        figure=model.style,
        stiffness_symbol="EI" if symbol == "EI" else "EA" if symbol else None,
    )


def _symbols_in_use(problem: Problem, model: PosedStructure) -> Mapping[str, float]:
    """One that only another alternative needs is not offered to the student."""
    if not problem.symbols:
        return {}
    written = repr([entry for entry in problem.entries if "formula" in entry])
    derived = [given.formula or "" for name, given in problem.givens.items() if name in written]
    used = {*model.symbols, *re.findall(r"\w+", " ".join([written, *derived]))}
    return {name: value for name, value in problem.symbols.items() if name in used}


def _setting(scope: Scope, name: str) -> Any:
    return Resolver(scope, model=False).resolved(scope.setting(name), name, "name")


def _statement(scope: Scope, model: PosedStructure | None) -> str:
    table = scope.edition.base.table
    given = table.get("statement", "")
    text: str = Resolver(scope).resolved(given, table.origin("statement"), "statement")
    with under_key("statement"):
        return model.carrier.prose(text) if model else text


def _entries(scope: Scope, model: PosedStructure | None) -> dict[str, dict[str, Any]]:
    given = [entry for piece in scope.pieces for entry in piece.table.get("parts", [])]
    tables: list[Table] = Resolver(scope, model=False).resolved(given, "parts")
    if not 0 < len(tables) <= _MOST_ENTRIES or not all(isinstance(t, Table) for t in tables):
        raise InputError.at("parts", f"Each draw needs from 1 to {_MOST_ENTRIES} [[parts]].")
    return model.carrier.entries(tables) if model else {table.key: table for table in tables}


def _scene(scope: Scope, model: PosedStructure | None) -> Scene | None:
    table = section(scope, "scene")
    if table and model:
        raise InputError.at(table.key, "A problem has a structure or a scene, but not both.")
    if scope[MIRRORED] and not model:
        raise InputError.at("mirror", "Only a structure has a mirror image.")
    if not table:
        return None
    return validated(scene_class(kind_of(table, scene_kinds())), table, skip="kind")


def _stand_in(scope: Scope, name: str) -> float:
    item = scope.known(name).item
    if not isinstance(item, Amount):
        raise InputError.at("symbols", f"{name} is not a number, so it cannot be a symbol.")
    return item.value


def _given(scope: Scope, name: str) -> Given:
    known = scope.known(name)
    if not isinstance(known.item, Amount):
        return Given(known.value, str(known.item), formula=known.formula)
    number, unit = known.item.shown(scope.units)
    return Given(known.value, known.item.text(scope.units), number, unit, known.formula)

"""Works out a relation from given answers."""

from collections.abc import Mapping

import numpy as np

from generator.variant import Relation
from solvers.quantities.errors import InputError
from solvers.quantities.expressions import evaluate_number, parse_expression


def follow(relation: Relation, answers: Mapping[str, float]) -> float | None:
    """What follows from these answers; None where nothing does, as when they divide by zero."""
    value = parse_expression(relation.value)
    try:
        return evaluate_number(value, {**answers, **_unknowns(relation, answers)})
    except (InputError, np.linalg.LinAlgError):
        return None


def _unknowns(relation: Relation, answers: Mapping[str, float]) -> dict[str, float]:
    if not relation.unknowns:
        return {}
    equations = [parse_expression(equation) for equation in relation.equations]
    at_zero = {**answers, **dict.fromkeys(relation.unknowns, 0.0)}
    constants, *columns = np.array(
        [
            [evaluate_number(equation, names) for equation in equations]
            for names in [at_zero, *({**at_zero, name: 1.0} for name in relation.unknowns)]
        ]
    )
    solution = np.linalg.solve((np.array(columns) - constants).T, -constants)
    return dict(zip(relation.unknowns, map(float, solution), strict=True))

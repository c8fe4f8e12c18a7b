"""The solved structures in tests/data."""

import json
from pathlib import Path

DATA = Path(__file__).parent / "data"


def load_cases(folder):
    paths = sorted((DATA / folder).glob("*.json"))
    return {path.stem: json.loads(path.read_text(encoding="utf-8")) for path in paths}


def misses(case, answers):
    """The answers that do not hold, each beside its expected value."""
    return {
        ask: (answers[ask], expected)
        for ask, expected in case["expect"].items()
        if not abs(answers[ask] - expected)
        <= max(case["rel_tol"] * abs(expected), case.get("abs_tol", 1e-9))
    }

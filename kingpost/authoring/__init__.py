"""Tries out a template that nobody has vouched for, away from the server and against the clock."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import TypeVar

from generator.variant import Conventions
from kingpost.authoring import trials
from kingpost.authoring.trials import Check, Preview
from kingpost.workers import Overran, Pool
from solvers.quantities.errors import InputError
from solvers.quantities.files import DOCUMENT_LIMIT

__all__ = ["Check", "Preview", "check", "preview", "vet"]

Answer = TypeVar("Answer")

PREVIEW_SECONDS = 15.0
VET_SECONDS = 40.0
CHECK_SECONDS = 50.0  # a proxy commonly gives up at 60
MEGABYTES = 500

_POOL = Pool(size=2, warm_up=trials.warm_up, patience=4.0, megabytes=MEGABYTES)


def preview(source: str, id: str, seed: int, units: str, conventions: Conventions) -> Preview:
    work = partial(trials.preview, source, id, seed, units, conventions)
    return _tried(source, work, PREVIEW_SECONDS)


def check(source: str, id: str) -> Check:
    return _tried(source, partial(trials.check, source, id, CHECK_SECONDS / 2), CHECK_SECONDS)


@lru_cache(maxsize=16)
def vet(source: str, id: str) -> None:
    """Raises unless the template is sound and quick enough for the server to draw from."""
    _tried(source, partial(trials.vet, source, id), VET_SECONDS)


def _tried(source: str, work: Callable[[], Answer], seconds: float) -> Answer:
    if not source.strip():
        raise InputError("The template is empty.")
    if len(source.encode()) > DOCUMENT_LIMIT:
        raise InputError("The template is over the limit of 1 MB.")
    try:
        return _POOL.call(work, seconds)
    except Overran as error:
        raise Overran(f"{error} {trials.TO_SPEED_UP}") from None

"""Puts an error under the key of the template that caused it."""

from collections.abc import Iterator
from contextlib import contextmanager

from solvers.quantities.errors import Fault, InputError


def faults_of(error: InputError, key: str) -> list[Fault]:
    """An error that names no key of its own belongs to `key`."""
    faults = error.faults or (Fault("", str(error)),)
    return [fault if fault.key else Fault(key, fault.message) for fault in faults]


def message_of(error: InputError) -> str:
    """Without the key that it names."""
    return faults_of(error, "")[0].message


@contextmanager
def under_key(key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError.listing(faults_of(error, key)) from None

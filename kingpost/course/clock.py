"""The time: kept in UTC, shown and counted in a course's own zone."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, datetime, timedelta
from functools import cache
from zoneinfo import ZoneInfo, available_timezones

from solvers.quantities.errors import InputError

_STOPPED: ContextVar[datetime | None] = ContextVar("stopped", default=None)


def now() -> datetime:
    return _STOPPED.get() or datetime.now(UTC)


@contextmanager
def stopped_at(moment: datetime) -> Iterator[None]:
    """Act, in this thread only, as if it were `moment`."""
    token = _STOPPED.set(moment)
    try:
        yield
    finally:
        _STOPPED.reset(token)


@cache
def zone_names() -> tuple[str, ...]:
    return tuple(sorted(available_timezones() - {"localtime", "Factory"}))


def in_zone(moment: datetime, zone: str) -> datetime:
    return moment.astimezone(ZoneInfo(zone))


def from_clock(reading: datetime, zone: str) -> datetime:
    """The moment at which the zone's clocks read so; the later one, if they do so twice."""
    moment = reading.replace(tzinfo=ZoneInfo(zone), fold=1).astimezone(UTC)
    if in_zone(moment, zone).replace(tzinfo=None) != reading:
        raise InputError(
            f"There is no {reading:%H:%M} on {reading:%d %B %Y} in {zone}: the clocks go forward "
            "that night. Choose another time."
        )
    return moment


def days_later(moment: datetime, days: int, zone: str, to_zone: str | None = None) -> datetime:
    """The same time on the clock, whatever daylight saving does in between."""
    reading = in_zone(moment, zone) + timedelta(days=days)
    place = ZoneInfo(to_zone or zone)
    # Where that reading comes twice, or not at all, students get the later moment.
    return max(reading.replace(tzinfo=place, fold=fold).astimezone(UTC) for fold in (0, 1))


def moment_text(moment: datetime, zone: str) -> str:
    local = in_zone(moment, zone)
    return f"{local:%a} {local.day} {local:%b %Y, %H:%M %Z}"

"""Reading a submitted form, and answering it."""

import io
import math
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from typing import Any, TypeVar, cast

from flask import flash, g, redirect, render_template, request, send_file, url_for
from werkzeug.wrappers import Response

from kingpost.course import checks, clock
from kingpost.course.throttle import Throttled
from solvers.quantities.errors import InputError

Choice = TypeVar("Choice", bound=str)
# A redirect keeps the form's own anchor unless it names another, and so scrolls past its message.
TOP = "top"
SMALL_NUMBER = "[0-9]{1,9}"  # what every database takes as an integer
_YEARS = range(2000, 2200)


@contextmanager
def reporting() -> Iterator[None]:
    """Show an InputError at the top of the next page, and carry on after the block."""
    try:
        yield
    except InputError as error:
        flash(str(error), "error")
        g.status = 429 if isinstance(error, Throttled) else 422


def page(template: str, **values: object) -> tuple[str, int]:
    """The fields of forms.html show again what was typed, if the form was refused."""
    return render_template(template, **values), g.get("status", 200)


def go(endpoint: str, **values: Any) -> Response:
    return redirect(url_for(endpoint, **values), 303)


def download(data: bytes, name: str, mimetype: str) -> Response:
    safe = re.sub(r"[^\w.]+", "-", name).strip("-.")
    response = send_file(io.BytesIO(data), mimetype, as_attachment=True, download_name=safe)
    response.headers["Cache-Control"] = "no-store"
    return response


def posted() -> bool:
    return request.method == "POST"


def small_number(value: str) -> int | None:
    """An id or a position that one of our own pages sent; None for any other text."""
    return int(value) if re.fullmatch(SMALL_NUMBER, value) else None


def asked_number(name: str) -> int:
    """A whole number from the address's query, or 0."""
    return small_number(request.args.get(name, "")) or 0


def number_pairs(prefix: str) -> dict[int, int]:
    """From each field such as who-3=17, where `prefix` is who-."""
    pairs = (
        (small_number(name.removeprefix(prefix)), small_number(value))
        for name, value in request.form.items()
        if name.startswith(prefix)
    )
    return {key: value for key, value in pairs if key is not None and value is not None}


def text(name: str) -> str:
    return request.form.get(name, "")


def ticked(name: str) -> bool:
    return name in request.form


def choice(name: str, allowed: Collection[Choice], label: str) -> Choice:
    checks.one_of(text(name), allowed, label)
    return cast(Choice, text(name))


def number(name: str, label: str) -> float:
    typed = text(name).strip()
    try:
        value = float(typed.removesuffix("%").replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{label} must be a number, not '{typed[:30]}'.")
    return value


def share(name: str, label: str) -> float:
    """A percentage, as a share of one."""
    percent = number(name, label)
    checks.within(percent, 0, 100, label, "%")
    return round(percent / 100, 10)


def whole(name: str, label: str) -> int | None:
    """None if the field is blank."""
    if not text(name).strip():
        return None
    value = number(name, label)
    if not value.is_integer() or abs(value) >= 1e9:
        raise InputError(f"{label} must be a whole number.")
    return int(value)


def day(name: str, label: str) -> date | None:
    if not text(name).strip():
        return None
    try:
        value = date.fromisoformat(text(name).strip())
    except ValueError:
        value = date.min
    if value.year not in _YEARS:
        raise InputError(f"{label} must be a date such as 2031-03-14.")
    return value


def moment(name: str, label: str, zone: str) -> datetime | None:
    """From the fields `name` and `name_time`, on the clocks of the zone."""
    chosen = day(name, label)
    if chosen is None:
        return None
    try:
        reading = time.fromisoformat(text(f"{name}_time").strip())
    except ValueError:
        raise InputError(f"{label} needs a time such as 23:59.") from None
    return clock.from_clock(datetime.combine(chosen, time(reading.hour, reading.minute)), zone)

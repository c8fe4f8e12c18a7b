from datetime import UTC, datetime, timedelta

import pytest

from kingpost.course import clock
from kingpost.course.terms import Terms
from kingpost.store.assignments import Accommodation, Assignment
from solvers.quantities.errors import InputError
from tests.kingpost.school import DUE, ZONE


def terms(granted=None, **settings):
    usual = {"due_at": DUE, "late_days": 3, "late_penalty": 0.1, "attempts": 5}
    return Terms(Assignment(**usual | settings), granted, ZONE)


@pytest.mark.parametrize(
    ("after", "kept"),
    [
        (timedelta(seconds=59), 1.0),
        (timedelta(minutes=1), 0.9),
        (timedelta(hours=24, seconds=59), 0.9),
        (timedelta(hours=24, minutes=1), 0.8),
        # The clocks go forward on the second day, which therefore has 23 hours.
        (timedelta(hours=47, seconds=59), 0.8),
        (timedelta(hours=47, minutes=1), 0.7),
        (timedelta(hours=71, seconds=59), 0.7),
        (timedelta(hours=71, minutes=1), 0.0),
        (timedelta(days=400), 0.0),
    ],
)
def test_late_days_are_counted_on_the_courses_clock(after, kept):
    assert terms().kept(DUE + after) == pytest.approx(kept)


def test_the_deadline_keeps_its_clock_time_across_daylight_saving():
    assert clock.moment_text(DUE, ZONE) == "Fri 7 Mar 2031, 23:59 EST"
    assert clock.moment_text(terms().closes_at, ZONE) == "Mon 10 Mar 2031, 23:59 EDT"


def test_a_penalty_never_makes_a_score_negative():
    assert terms(late_penalty=0.6).kept(DUE + timedelta(hours=30)) == 0


def test_an_extension_overtaken_by_the_classs_date_takes_nothing_away():
    assert terms(Accommodation(due_at=DUE - timedelta(days=1))).due_at == DUE


def test_extra_attempts_do_not_limit_the_unlimited():
    assert terms(Accommodation(extra_attempts=2)).attempts == 7
    assert terms(Accommodation(extra_attempts=2), attempts=None).attempts is None


def test_a_time_that_the_clocks_skip_is_refused():
    with pytest.raises(InputError, match="no 02:30"):
        clock.from_clock(datetime.fromisoformat("2031-03-09T02:30"), ZONE)


def test_a_time_that_comes_twice_is_the_later():
    moment = clock.from_clock(datetime.fromisoformat("2031-11-02T01:30"), ZONE)
    assert moment == datetime(2031, 11, 2, 6, 30, tzinfo=UTC)

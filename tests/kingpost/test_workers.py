import os
import sys
import time
from contextlib import closing
from functools import partial

import pytest

from kingpost.workers import Overran, Pool
from solvers.quantities.errors import InputError
from solvers.quantities.files import parse_document
from tests.kingpost.visitors import together


@pytest.fixture
def pool():
    with closing(Pool(1, os.getpid, patience=0.05, megabytes=100)) as pool:
        yield pool


def test_a_child_is_kept_warm_through_errors_and_output(pool):
    child = pool.call(os.getpid, 30)
    assert child != os.getpid()
    with pytest.raises(InputError) as refused:
        pool.call(partial(parse_document, "a = 1\nb =", "file"), 30)
    assert [fault.line for fault in refused.value.faults] == [2]
    with pytest.raises(InputError, match="fault of its own"):
        pool.call(partial(divmod, 1, 0), 30)
    pool.call(partial(print, "chatter", flush=True), 30)
    assert pool.call(os.getpid, 30) == child


def test_work_that_never_yields_is_killed_and_the_next_call_works(pool):
    child, start = pool.call(os.getpid, 30), time.monotonic()
    with pytest.raises(Overran, match=r"stopped after 0\.2 seconds"):
        pool.call(partial(sum, range(10**14)), 0.2)
    assert time.monotonic() - start < 4
    assert pool.call(os.getpid, 30) != child


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps a child's memory")
def test_work_past_the_memory_cap_is_stopped_and_the_next_call_works(pool):
    child = pool.call(os.getpid, 30)
    assert len(pool.call(partial(bytes, 10**7), 30)) == 10**7
    with pytest.raises(Overran, match="too much memory"):
        pool.call(partial(bytes, 2 * 10**8), 30)
    assert pool.call(os.getpid, 30) != child


def test_a_child_that_dies_is_reported_and_replaced(pool):
    with pytest.raises(InputError, match="stopped before it was finished"):
        pool.call(partial(os._exit, 1), 30)
    assert pool.call(partial(abs, -2), 30) == 2


def test_a_full_pool_refuses_rather_than_queues(pool):
    def nap():
        try:
            return pool.call(partial(time.sleep, 1), 30) or "done"
        except InputError as error:
            return str(error)

    busy, done = sorted(together(nap, nap))
    assert "busy" in busy and done == "done"

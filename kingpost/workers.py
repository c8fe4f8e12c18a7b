"""Runs a function in a child process, which is killed if it overruns.

The child is a fresh interpreter on every platform.
"""

import atexit
import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, TypeVar, cast

from solvers.quantities.errors import InputError
from solvers.quantities.files import MEGABYTE

Answer = TypeVar("Answer")

_START_SECONDS = 60.0
_CALLS_IN_A_LIFE = 300  # since typesetting never gives its memory back
_ORPHAN_SECONDS = 5.0
_AWAITED = 3  # the niceness of work that somebody is waiting for


class Overran(InputError):
    """The work was stopped at its limit of time or memory."""


class Worker:
    """It runs at low priority, since students come first, and ends when this process does.

    On Linux, `megabytes` is the most memory that one call may add.
    """

    def __init__(self, niceness: int = _AWAITED, megabytes: int = 0) -> None:
        program = f"import {__name__} as workers; workers.serve({niceness}, {megabytes})"
        # -P: a file in the working folder must not stand in for a module.
        command = [sys.executable, "-P", "-c", program]
        environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # each thread maps its own buffer
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
        )
        self._orders = cast(IO[bytes], self._process.stdin)
        self._answers = cast(IO[bytes], self._process.stdout)
        self.calls = 0
        atexit.register(self.close)

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def call(self, work: Callable[[], Answer], seconds: float) -> Answer:
        """`work` is a module's function, or a partial of one. Its InputError is raised here."""
        self.calls += 1
        late = threading.Event()

        def stop() -> None:
            late.set()
            self._process.kill()

        timer = threading.Timer(seconds, stop)
        timer.daemon = True
        timer.start()
        try:
            pickle.dump((work, seconds), self._orders)
            self._orders.flush()
            answer: Answer | InputError = pickle.load(self._answers)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.close()
            if late.is_set():
                raise Overran(f"This was stopped after {seconds:g} seconds.") from None
            raise InputError("The work stopped before it was finished. Try again.") from None
        finally:
            timer.cancel()
        if isinstance(answer, Overran):
            self.close()
        if isinstance(answer, InputError):
            raise answer
        return answer

    def close(self) -> None:
        atexit.unregister(self.close)
        self._process.kill()
        self._process.wait()
        for pipe in (self._orders, self._answers):
            with suppress(OSError):
                pipe.close()


class Pool:
    """At most `size` workers, started when needed and then kept. Each runs `warm_up` first."""

    def __init__(
        self, size: int, warm_up: Callable[[], object], patience: float, megabytes: int
    ) -> None:
        self._places = threading.BoundedSemaphore(size)
        self._warm_up, self._patience, self._megabytes = warm_up, patience, megabytes
        self._idle: list[Worker] = []

    def call(self, work: Callable[[], Answer], seconds: float) -> Answer:
        # A long queue would hold the server's threads, which students need.
        if not self._places.acquire(timeout=self._patience):
            raise InputError("Kingpost is busy with other templates. Try again in a minute.")
        try:
            worker = self._take()
            try:
                return worker.call(work, seconds)
            finally:
                self._give_back(worker)
        finally:
            self._places.release()

    def close(self) -> None:
        while self._idle:
            self._idle.pop().close()

    def _take(self) -> Worker:
        with suppress(IndexError):
            while not (worker := self._idle.pop()).is_alive:
                worker.close()
            return worker
        worker = Worker(megabytes=self._megabytes)
        try:
            worker.call(self._warm_up, _START_SECONDS)
        except InputError:
            worker.close()
            raise
        return worker

    def _give_back(self, worker: Worker) -> None:
        if worker.is_alive and worker.calls < _CALLS_IN_A_LIFE:
            self._idle.append(worker)
        else:
            worker.close()


def serve(niceness: int, megabytes: int) -> None:
    """The child's whole life."""
    if sys.platform != "win32":
        os.nice(niceness)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server
    pipe, sys.stdout = sys.stdout, sys.stderr
    with suppress(EOFError, BrokenPipeError):
        _take_orders(sys.stdin.buffer, pipe.buffer, megabytes)


def _take_orders(orders: IO[bytes], answers: IO[bytes], megabytes: int) -> None:
    while True:
        work, seconds = pickle.load(orders)
        # Should the server die meanwhile, nobody else would end this.
        faulthandler.dump_traceback_later(seconds + _ORPHAN_SECONDS, exit=True)
        answers.write(_answer(work, megabytes))
        answers.flush()
        faulthandler.cancel_dump_traceback_later()


def _answer(work: Callable[[], object], megabytes: int) -> bytes:
    try:
        with _memory_capped(megabytes):
            return pickle.dumps(work())
    except MemoryError:
        return pickle.dumps(Overran("This was stopped, since it took too much memory."))
    except InputError as error:
        return pickle.dumps(InputError(str(error), error.faults))
    except Exception:
        traceback.print_exc()
        return pickle.dumps(InputError("Kingpost met a fault of its own, which is in its log."))


@contextmanager
def _memory_capped(megabytes: int) -> Iterator[None]:
    """Counted from what is mapped already, which grows with the computer's cores."""
    if sys.platform != "linux" or not megabytes:
        yield
        return
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
    pages = int(Path("/proc/self/statm").read_text(encoding="ascii").split()[5])
    cap = pages * resource.getpagesize() + megabytes * MEGABYTE
    cap = cap if soft == resource.RLIM_INFINITY else min(cap, soft)
    resource.setrlimit(resource.RLIMIT_DATA, (cap, hard))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, (soft, hard))

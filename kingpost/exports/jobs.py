"""An export that runs in a process of its own, and tells of itself through files.

Any server process that sees the folder can follow the job.
"""

import secrets
import shutil
import threading
import time
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from pydantic import TypeAdapter, ValidationError

from kingpost.exports.archives import Archive
from kingpost.exports.assignment import Order, Progress, Report
from kingpost.files import replacing, write_whole
from kingpost.workers import Worker
from solvers.quantities.errors import InputError

KEPT_SECONDS = 24 * 3600

_LONGEST_SECONDS, _NICENESS = 12 * 3600, 10
_BEAT_SECONDS, _SILENCE_SECONDS = 1.0, 90.0
_ORDER, _STATE, _RESULT = "order.json", "state.json", "result"
_BROKEN = "The export stopped before it was finished. Try again."


@dataclass(frozen=True)
class State:
    name: str  # of the file that it makes
    shared: bool = False  # it may hold variants that students are graded on
    stage: str = "Starting"
    done: int = 0
    total: int = 1
    report: Report | None = None
    error: str = ""

    @property
    def is_running(self) -> bool:
        return not (self.report or self.error)


@dataclass(frozen=True)
class Job:
    folder: Path

    @classmethod
    def start(cls, within: Path, order: Order, name: str, shared: bool) -> "Job":
        job = cls(within / f"{time.time_ns():020}-{secrets.token_hex(4)}")
        job._save(State(name, shared))
        write_whole(job.folder / _ORDER, TypeAdapter(Order).dump_json(order))
        threading.Thread(target=job._watch, daemon=True).start()
        return job

    @classmethod
    def latest(cls, within: Path) -> "Job | None":
        return cls(max(found)) if (found := [*within.glob("[0-9]*")]) else None

    @property
    def result(self) -> Path:
        return self.folder / _RESULT

    def state(self) -> State:
        for _ in range(3):  # Windows refuses to open a file while it is being replaced
            with suppress(OSError, ValidationError):
                state = TypeAdapter(State).validate_json((self.folder / _STATE).read_bytes())
                silence = time.time() - (self.folder / _STATE).stat().st_mtime
                is_dead = state.is_running and silence > _SILENCE_SECONDS
                return replace(state, error=_BROKEN) if is_dead else state
            time.sleep(0.02)
        return State("", error=_BROKEN)

    def discard(self) -> None:
        """A job that is running sees its order gone, and stops."""
        with suppress(OSError):
            (self.folder / _ORDER).unlink()
        shutil.rmtree(self.folder, ignore_errors=True)

    def work(self) -> None:
        order = TypeAdapter(Order).validate_json((self.folder / _ORDER).read_bytes())
        state, finished = self.state(), threading.Event()

        def progress(stage: str, done: int, total: int) -> None:
            nonlocal state
            if not (self.folder / _ORDER).exists():
                raise InputError("The export was cancelled.")
            state = replace(state, stage=stage, done=done, total=total)

        def beat() -> None:
            while not finished.wait(_BEAT_SECONDS) and (self.folder / _ORDER).exists():
                with suppress(InputError):
                    self._save(state)

        (heart := threading.Thread(target=beat, daemon=True)).start()
        try:
            outcome = replace(state, report=self._export(order, state.name, progress))
        except InputError as error:
            outcome = replace(state, error=str(error))
        finished.set()
        heart.join()
        if (self.folder / _ORDER).exists():
            self._save(outcome)
        else:
            self.discard()

    def _export(self, order: Order, name: str, progress: Progress) -> Report:
        from kingpost.exports.exporting import export

        made = self.folder / f"made{Path(name).suffix}"
        report = export(order, made, progress)
        if made.is_file():
            made.replace(self.result)
            return report
        with replacing(self.result) as scratch, Archive(scratch) as archive:
            for path in sorted(each for each in made.rglob("*") if each.is_file()):
                with path.open("rb") as file:
                    archive.add(path.relative_to(made).as_posix(), file)
        shutil.rmtree(made)
        return report

    def _watch(self) -> None:
        with suppress(OSError, InputError), closing(Worker(_NICENESS)) as worker:
            worker.call(self.work, _LONGEST_SECONDS)
        if (state := self.state()).is_running:
            self._save(replace(state, error=_BROKEN))

    def _save(self, state: State) -> None:
        write_whole(self.folder / _STATE, TypeAdapter(State).dump_json(state))


def discard_old(root: Path) -> None:
    """Exports hold names and keys, so they are not left lying about."""
    for folder in root.glob("*/[0-9]*"):
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > KEPT_SECONDS:
                Job(folder).discard()

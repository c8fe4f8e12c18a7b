"""Where a course's exports wait to be downloaded. They can hold students' names."""

import shutil
from pathlib import Path

from kingpost.course.tokens import signed
from kingpost.store.assignments import Assignment
from kingpost.store.location import data_folder
from kingpost.store.people import Course


def exports_folder() -> Path:
    return data_folder() / "exports"


def jobs_folder(course: Course, assignment: Assignment) -> Path:
    return exports_folder() / f"{_prefix(course)}-{assignment.id}"


def discard_exports(course: Course) -> None:
    for folder in exports_folder().glob(f"{_prefix(course)}-*"):
        shutil.rmtree(folder, ignore_errors=True)


def _prefix(course: Course) -> str:
    # The id would not do: a demo, or another database, can share the data folder.
    return signed(course, "jobs").hex()[:32]

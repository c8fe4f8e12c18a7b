"""Shows long work: as a bar in a terminal, and as a line for each stage elsewhere."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from kingpost.exports.assignment import Progress

_LINE_EVERY = 100


@contextmanager
def showing_progress() -> Iterator["Progress"]:
    if not sys.stderr.isatty():
        yield _line
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting")

        def show(stage: str, done: int, total: int) -> None:
            if not done:
                bar.reset(task)
            bar.update(task, description=stage, completed=done, total=total)

        yield show


def _line(stage: str, done: int, total: int) -> None:
    if done % _LINE_EVERY == 0:
        click.echo(f"{stage}: {done + 1:,} of {total:,}", err=True)

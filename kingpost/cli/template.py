"""`kingpost template`: start a template, prove one, or print the format's schema."""

import json
from pathlib import Path
from typing import TYPE_CHECKING

import click

from kingpost import library
from kingpost.cli._options import whole
from kingpost.files import write_whole
from solvers.quantities.errors import InputError

if TYPE_CHECKING:
    from kingpost.proving import Report


@click.group()
def command() -> None:
    """Start a problem template, or prove one."""


@command.command()
@click.argument("file", type=click.Path(path_type=Path), default="my-problem.toml")
@click.option("--from", "original", metavar="TEMPLATE", help="Copy this id or file.")
def new(file: Path, original: str | None) -> None:
    """Write FILE: a commented example, or a copy of a catalog problem."""
    file = file if file.suffix or file.is_dir() else file.with_suffix(".toml")
    if file.exists():
        raise InputError(f"{file} exists already, and was left as it is. Give another name.")
    write_whole(file, library.source_of(original)[1] if original else library.example())
    click.echo(f"Wrote {file}. Edit it, then run:")
    click.echo(f"  kingpost show {file} --solution -o preview.pdf")
    click.echo(f"  kingpost template check {file}")


@command.command()
@click.argument("templates", nargs=-1)
@click.option("--all", "whole_catalog", is_flag=True, help="Check the whole catalog.")
@click.option(
    "--seeds",
    **whole(1, 5000),
    default=200,
    show_default=True,
    help="Variants in each unit system.",
)
def check(templates: tuple[str, ...], whole_catalog: bool, seeds: int) -> None:
    """Prove templates over many seeds, in both unit systems.

    TEMPLATES are ids from `kingpost list`, or the paths of files.
    """
    names = [*templates, *(library.catalog_ids() if whole_catalog else ())]
    if not names:
        raise click.UsageError("Name a template's id or file, or give --all.")
    failed = []
    for name in names:
        try:
            report = _proved(name, seeds)
        except InputError as error:
            if len(names) == 1:
                raise
            click.echo(f"{name} FAILS: {error}")
            failed.append(name)
        else:
            click.echo(str(report))
            failed += [] if report.passed else [name]
    if len(names) > 1:
        listed = f" Failing: {', '.join(failed)}" if failed else ""
        click.echo(f"{len(names) - len(failed)} of {len(names)} templates pass.{listed}")
    if failed:
        raise SystemExit(1)


def _proved(name: str, seeds: int) -> "Report":
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    from generator.template import read_template
    from kingpost.proving import prove

    id, text = library.source_of(name)
    template = read_template(text, id)
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
        task = progress.add_task(escape(id), total=seeds * len(template.editions))
        return prove(template, seeds, lambda: progress.advance(task))


@command.command()
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Write it to this file.")
def schema(output: Path | None) -> None:
    """Print the JSON Schema of templates, for an editor."""
    from generator.template.json_schema import template_schema

    text = json.dumps(template_schema(), indent=1)
    if output:
        write_whole(output, text + "\n")
    else:
        click.echo(text)

"""`kingpost show`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from kingpost.cli._documents import DOCUMENT_ENDINGS, ending_of, rendered, save
from kingpost.cli._options import UNITS
from solvers.quantities.errors import InputError

if TYPE_CHECKING:
    from generator.variant import Variant

WIDTH = 88


@click.command()
@click.argument("template")
@click.option("--seed", type=int, metavar="N", default=1, show_default=True, help="Which variant.")
@click.option("--units", type=UNITS, default="si", show_default=True, help="SI or US customary.")
@click.option("--solution", is_flag=True, help="Give the answers; in a file, the worked solution.")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="Write the page as .html, .pdf or .png, the figure as .svg, or the data as .json.",
)
def command(template: str, seed: int, units: str, solution: bool, output: Path | None) -> None:
    """Show one variant of a problem.

    TEMPLATE is an id from `kingpost list`, or the path of a template file.
    """
    from kingpost.generating import generate

    ending = ending_of(output, (*DOCUMENT_ENDINGS, ".svg", ".json")) if output else ""
    variant = generate(template, seed, units)
    if output:
        save(output, _content(variant, ending, solution))
    else:
        _print(variant, solution)


def _content(variant: "Variant", ending: str, solution: bool) -> str | bytes:
    import json

    if ending == ".json":
        return json.dumps(variant.to_dict(), indent=2) + "\n"
    if ending == ".svg":
        if not variant.figure:
            raise InputError(f"{variant.template} has no figure. Write it as .html, .pdf or .png.")
        return variant.figure

    from generator.solutions import problem_document, solve_variant

    document = solve_variant(variant) if solution else problem_document(variant)
    return rendered(document, ending, letter=variant.units == "us")


def _print(variant: "Variant", solution: bool) -> None:
    from textwrap import fill

    from generator.document import prose_plain
    from solvers.quantities.units import unit_text

    def say(text: str, first: str = "") -> None:
        for line in text.splitlines():
            click.echo(fill(line, WIDTH, initial_indent=first, subsequent_indent=" " * len(first)))
            first = " " * len(first)

    click.secho(
        f"{variant.title} (seed {variant.seed}, {variant.units.upper()} units)\n", bold=True
    )
    say(prose_plain(variant.statement))
    if variant.description:
        say(f"\nThe figure: {variant.description}")
    for part in variant.parts:
        if part.lead:
            say("\n" + prose_plain(part.lead))
        click.echo()
        unit = f" [{unit_text(part.unit)}]" if part.unit else ""
        say(prose_plain(part.prompt) + unit, f"{part.id}: ")
        for option in part.options:
            say(prose_plain(option.text), f"    {option.value}: ")
        if solution:
            say(part.answer, "    Answer: ")

"""`kingpost solve`."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from kingpost.cli._documents import DOCUMENT_ENDINGS, ending_of, rendered, save

if TYPE_CHECKING:
    from solvers.model import Structure


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option(
    "--method",
    metavar="NAME",
    help="Such as force, stiffness, moment-distribution or portal. "
    "By default, answers come by the force method, and a solution by the method that suits.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the answers as JSON, in full.")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="Write a worked solution, as .html, .pdf or .png.",
)
def command(file: Path, method: str | None, as_json: bool, output: Path | None) -> None:
    """Solve one structure, from a TOML or JSON file."""
    import json

    from solvers.analysis import solve
    from solvers.reading import load_mapping, read_structure

    ending = ending_of(output, DOCUMENT_ENDINGS) if output else ""
    mapping = load_mapping(file)
    structure = read_structure(mapping, str(file))
    answers = solve(structure, method or "force")
    if output:
        save(output, _solution(mapping, structure, method, ending))
    if as_json:
        click.echo(json.dumps({"answers": answers}, indent=2))
    elif not output:
        _print(structure, answers)


def _solution(
    mapping: Mapping[str, Any], structure: "Structure", method: str | None, ending: str
) -> str | bytes:
    from generator.document import literal
    from generator.figures import Style, written_in
    from generator.solutions import solve_structure

    title = literal(mapping.get("title", "Worked solution"))
    document = solve_structure(structure, method, Style(written=written_in(mapping)), title=title)
    return rendered(document, ending, letter=structure.units.temperature == "degF")


def _print(structure: "Structure", answers: Mapping[str, float]) -> None:
    from generator.wording import describe
    from solvers.ask_reading import read_ask
    from solvers.quantities.numbers import format_quantity
    from solvers.quantities.units import parse_unit

    words = {text: describe(read_ask(text, structure), structure) for text in answers}
    shown = {text: value * words[text].factor for text, value in answers.items()}
    largest: dict[object, float] = {}
    for text, value in shown.items():
        kind = parse_unit(words[text].unit).dimension
        largest[kind] = max(largest.get(kind, 0.0), abs(value))
    width = max(map(len, answers))
    for text, value in shown.items():
        unit, stiffness = words[text].unit, words[text].stiffness
        is_rounding = abs(value) < 1e-10 * max(largest[parse_unit(unit).dimension], 1e-2)
        amount = format_quantity(0.0 if is_rounding else value, unit, 6)
        click.echo(f"{text:<{width}} = {amount}{f' / {stiffness}' if stiffness else ''}")

"""`kingpost backup`."""

from pathlib import Path

import click


@click.command()
@click.argument("file", required=False, type=click.Path(path_type=Path))
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Another way to give FILE.")
def command(file: Path | None, output: Path | None) -> None:
    """Save the whole service as one file. It may keep serving meanwhile.

    Without FILE, or if it is a folder, the file is named by the time. Use the same data settings
    as `kingpost serve`.
    """
    from datetime import UTC, datetime

    from kingpost.backups import back_up
    from kingpost.store.location import database_url

    if file and output:
        raise click.UsageError("Name the file once: as FILE, or with -o.")
    path = file or output or Path()
    if path.is_dir():
        path /= f"kingpost-{datetime.now(UTC):%Y-%m-%d-%H%M%S}.zip"
    manifest = back_up(database_url(), path)
    click.echo(f"Saved {manifest.contents} in {path}.")
    click.echo("It holds students' records and the service's secrets, so keep it private.")

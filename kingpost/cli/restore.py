"""`kingpost restore`."""

from pathlib import Path

import click


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--replace", is_flag=True, help="Overwrite the data that is there now.")
def command(file: Path, replace: bool) -> None:
    """Bring back everything in a backup. Stop the service first.

    Use the same data settings as `kingpost serve`. A backup of SQLite also goes into PostgreSQL,
    and the other way round.
    """
    from kingpost.backups import restore
    from kingpost.store.location import database_url

    manifest = restore(database_url(), file, replace)
    click.echo(f"Restored {manifest.contents}, as of {manifest.made_at:%Y-%m-%d %H:%M} UTC.")
    click.echo("Now start, or restart, `kingpost serve`.")

"""`kingpost serve`."""

import click

from kingpost.cli._options import port_option


@click.command()
@click.option(
    "--host", metavar="ADDRESS", default="127.0.0.1", show_default=True, help="Where to listen."
)
@port_option
@click.option(
    "--public-url",
    metavar="URL",
    envvar="KINGPOST_PUBLIC_URL",
    show_envvar=True,
    help="The address that people use, behind an HTTPS proxy: https://kingpost.example.edu.",
)
@click.option(
    "--proxy",
    metavar="ADDRESS",
    default="127.0.0.1",
    show_default=True,
    envvar="KINGPOST_PROXY",
    show_envvar=True,
    help="With --public-url, the proxy whose X-Forwarded-For header is believed.",
)
def command(host: str, port: int, public_url: str | None, proxy: str) -> None:
    """Run the service.

    Its data is in SQLite in your data folder (or KINGPOST_DATA_DIR), or in the database that
    KINGPOST_DATABASE_URL names.
    """
    from contextlib import closing

    from kingpost.course.accounts import setup_token
    from kingpost.lti.sender import sending_scores
    from kingpost.store.database import Database
    from kingpost.store.location import database_url
    from kingpost.web.app import create_app
    from kingpost.web.serving import run

    with closing(Database(database_url())) as database:
        app = create_app(database, public_url)
        with database.session() as db:
            token = setup_token(db)

        def ready(address: str) -> None:
            click.echo(f"Data: {database.place}")
            click.echo(f"Kingpost is serving at {address}. Press Ctrl+C to stop it.")
            if token:
                link = f"{(public_url or address).rstrip('/')}/setup/{token}"
                click.echo(
                    f"Open this link, which works once, to create the first instructor:\n{link}"
                )

        with sending_scores(database):
            run(app, host, port, ready, proxy if public_url else None)

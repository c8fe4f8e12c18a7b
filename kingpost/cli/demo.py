"""`kingpost demo`."""

import click

from kingpost.cli._options import port_option


@click.command()
@port_option
@click.option("--reset", is_flag=True, help="Throw away what was done in the demo and start again.")
def command(port: int, reset: bool) -> None:
    """Serve a sample course, to this computer only.

    One click makes you its instructor or a student. It has its own database, kept between runs.
    """
    from contextlib import closing

    from kingpost.demo.site import LOOPBACK, create_demo_app, open_demo_database
    from kingpost.web.serving import run

    def ready(address: str) -> None:
        click.echo(f"The demo is serving at {address}. Press Ctrl+C to stop it.")

    with closing(open_demo_database(reset)) as database:
        run(create_demo_app(database), LOOPBACK, port, ready)

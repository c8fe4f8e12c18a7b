"""`kingpost reset-password`."""

import click


@click.command()
@click.argument("username", required=False)
@click.option(
    "--public-url",
    metavar="URL",
    default="http://127.0.0.1:8000",
    show_default=True,
    envvar="KINGPOST_PUBLIC_URL",
    show_envvar=True,
    help="The address at which the service is reached.",
)
def command(username: str | None, public_url: str) -> None:
    """Let an instructor choose a new password.

    It prints a link that works once. Without USERNAME, it lists the instructors. Use the same data
    settings as `kingpost serve`.
    """
    from contextlib import closing

    from kingpost.course import accounts
    from kingpost.store.database import Database
    from kingpost.store.location import database_url

    with closing(Database(database_url())) as database, database.session() as db:
        if username:
            token = accounts.start_reset(db, username)
            click.echo(f"This link works once, within {accounts.RESET_HOURS} hours:")
            click.echo(f"{public_url.rstrip('/')}/reset/{token}")
        elif teachers := accounts.teachers(db):
            click.echo("Run `kingpost reset-password USERNAME` with one of these:")
            click.echo("\n".join(f"  {user.username}  ({user.name})" for user in teachers))
        else:
            raise click.ClickException(
                f"There is no instructor in {database.place}. `kingpost serve` prints the link "
                "that creates the first."
            )

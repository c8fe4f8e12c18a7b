"""What several commands take alike."""

from typing import Any

import click

UNITS = click.Choice(["si", "us"], case_sensitive=False)


def whole(least: int, most: int | None = None) -> dict[str, Any]:
    """An option's settings for a whole number. An IntRange would print algebra in the help."""

    def check(ctx: click.Context, param: click.Parameter, number: int | None) -> int | None:
        if number is not None and number < least:
            raise click.BadParameter(f"It must be at least {least:,}.")
        if number is not None and most is not None and number > most:
            raise click.BadParameter(f"It must be at most {most:,}.")
        return number

    return {"type": int, "metavar": "N", "callback": check}


port_option = click.option(
    "--port", **whole(0, 65535), default=8000, show_default=True, help="0 takes any free one."
)

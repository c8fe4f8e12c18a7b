"""`kingpost list`."""

from itertools import groupby

import click


@click.command()
@click.argument("words", nargs=-1)
def command(words: tuple[str, ...]) -> None:
    """List the catalog of problems, and the ready assignments.

    With WORDS, list only those whose id, title, topic or family holds them all.
    """
    from kingpost.library import TOPICS, catalog
    from kingpost.ready import ready_assignments

    def wanted(*about: str | None) -> bool:
        text = " ".join(filter(None, about)).casefold()
        return all(word.casefold() in text for word in words)

    rows = [
        (TOPICS.get(each.topic, each.topic), each.id, each.title, each.minutes)
        for each in catalog()
        if wanted(each.id, each.title, each.topic, each.family)
    ]
    rows += [
        (heading, each.id, each.title, each.minutes)
        for each in ready_assignments()
        if wanted(each.id, each.title, heading := f"Ready assignments, semester {each.semester}")
    ]
    if not rows:
        click.echo(f"No problem matches '{' '.join(words)}'.")
        return
    width = max(len(row[1]) for row in rows)
    for heading, group in groupby(rows, key=lambda row: row[0]):
        click.secho(heading, bold=True)
        for _, id, title, minutes in group:
            click.echo(f"  {id:<{width}}  {title}{f' ({minutes} min)' if minutes else ''}")

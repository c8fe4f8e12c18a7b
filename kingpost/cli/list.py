import click


@click.command("list")
@click.argument("words", nargs=-1)
def command(words: tuple[str, ...]) -> None:
    """List the catalog of problems.

    With WORDS, list only those whose id, title, topic or family holds them all.
    """
    from itertools import groupby

    from kingpost.library import TOPICS, catalog

    found = [
        each
        for each in catalog()
        if all(
            word.casefold() in f"{each.id} {each.title} {each.topic} {each.family}".casefold()
            for word in words
        )
    ]
    if not found:
        click.echo(f"No problem matches '{' '.join(words)}'.")
        return
    width = max(len(each.id) for each in found)
    for topic, listings in groupby(found, key=lambda each: each.topic):
        click.secho(TOPICS.get(topic, topic), bold=True)
        for each in listings:
            time = f" ({each.minutes} min)" if each.minutes else ""
            click.echo(f"  {each.id:<{width}}  {each.title}{time}")

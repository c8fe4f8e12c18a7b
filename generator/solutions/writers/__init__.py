"""One file for each method, named after it, with `write(task) -> Iterable[Block]`."""

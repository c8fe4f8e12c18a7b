"""Runs the modules named on the command line, or all that have `rows()` and no leading _."""

import os
import platform
import sys
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for us and the peers alike
    folder = str(Path(__file__).parent)
    names = sys.argv[1:] or [m.name for m in iter_modules([folder]) if not m.name.startswith("_")]
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n")
    print("| work | Kingpost | baseline | its cost | ratio | target | |")
    print("| --- | --- | --- | --- | --- | --- | --- |")
    for name in names:
        for row in getattr(import_module(f"benchmarks.{name}"), "rows", tuple)():
            print(row, flush=True)


if __name__ == "__main__":
    main()

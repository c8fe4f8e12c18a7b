"""`kingpost --help` against starting Python and importing numpy."""

import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from functools import partial

from benchmarks.measuring import Row, milliseconds


def rows() -> Iterator[Row]:
    run = partial(subprocess.run, check=True, stdout=subprocess.DEVNULL)
    command = shutil.which("kingpost", path=sysconfig.get_path("scripts"))
    ours, theirs = milliseconds(
        partial(run, [command, "--help"]), partial(run, [sys.executable, "-c", "import numpy"])
    )
    yield Row("`kingpost --help`", ours, "importing numpy", theirs, 2)

"""`kingpost export` of 3,000 variants against 300. It is slow, so it runs only when named."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import LARGE, PROPORTION, SMALL, Row

OUTPUTS = {
    "moodle": "quiz.xml",
    "canvas": "quiz.zip",
    "qti21": "quiz.zip",
    "blackboard": "quiz.zip",
    "pdf": "paper",
}


def rows() -> Iterator[Row]:
    for target in OUTPUTS:
        small, large = _cost(target, SMALL), _cost(target, LARGE)
        work, base = f"export to {target}, {LARGE:,} variants", f"{SMALL} variants"
        yield Row(work, large[0], base, small[0], PROPORTION, "s")
        yield Row(f"{work}: memory", large[1], base, small[1], LARGE / SMALL, "MB")


def _cost(target: str, variants: int) -> tuple[float, float]:
    """Seconds, and the peak megabytes of its largest process."""
    options = ["--to", target, "--variants", str(variants), "--seed", "1", "-o", OUTPUTS[target]]
    command = [sys.executable, "-m", "kingpost", "export", "homework.toml", *options]
    with TemporaryDirectory() as folder:
        Path(folder, "homework.toml").write_text('title = "H"\nproblems = ["tied-arch"]', "utf-8")
        log, started = Path(folder, "log.txt"), time.perf_counter()
        with (
            log.open("wb") as printed,
            subprocess.Popen(command, cwd=folder, stdout=printed, stderr=printed) as process,
        ):
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise SystemExit(f"The export to {target} failed:\n{log.read_text('utf-8')}")
        peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        return time.perf_counter() - started, peak / 1e6

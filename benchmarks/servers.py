"""Servers and databases that a benchmark starts on loopback, and ends."""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).parent.parent
KINGPOST = ("kingpost", "serve", "--port", "0")


@dataclass(frozen=True)
class Server:
    process: subprocess.Popen[str]
    port: int

    def kill(self) -> None:
        """SIGKILL: it gets no chance to finish anything."""
        self.process.kill()
        self.process.wait()

    def peak_megabytes(self) -> float | None:
        """The most memory that it has had resident. Only Linux tells."""
        status = Path(f"/proc/{self.process.pid}/status")
        found = status.exists() and re.search(r"VmHWM:\s*(\d+)", status.read_text("utf-8"))
        return int(found[1]) * 1024 / 1e6 if found else None


@contextmanager
def server(database_url: str, module: tuple[str, ...] = KINGPOST) -> Iterator[Server]:
    """`module` is what follows `python -m`. It prints its address once it listens."""
    with TemporaryDirectory() as data:
        settings = {k: v for k, v in os.environ.items() if not k.startswith("KINGPOST_")}
        settings |= {"KINGPOST_DATABASE_URL": database_url, "KINGPOST_DATA_DIR": data}
        command = [sys.executable, "-u", "-m", *module]
        with subprocess.Popen(
            command, env=settings, cwd=ROOT, stdout=subprocess.PIPE, text=True
        ) as process:
            try:
                yield Server(process, _port_of(process))
            finally:
                process.kill()


def _port_of(process: subprocess.Popen[str]) -> int:
    for line in process.stdout or ():
        if found := re.search(r"http://127\.0\.0\.1:(\d+)", line):
            return int(found[1])
    raise RuntimeError("The server did not start.")


@contextmanager
def sqlite() -> Iterator[str]:
    """The URL of an empty database."""
    with TemporaryDirectory() as folder:
        yield f"sqlite:///{Path(folder) / 'kingpost.db'}"


@contextmanager
def postgresql() -> Iterator[str | None]:
    """The URL of a throw-away cluster that syncs its commits, or None where there can be none."""
    if not find_spec("psycopg") or not any(Path("/usr/lib/postgresql").glob("*/bin/initdb")):
        yield None
        return
    # The cluster lasts until this command's input is closed.
    command = [ROOT / ".ci/with-postgresql", "sh", "-c", "printenv KINGPOST_TEST_DATABASE_URL; cat"]
    settings = os.environ | {"FSYNC": "on"}
    with subprocess.Popen(
        command, env=settings, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as process:
        url = process.stdout.readline().strip() if process.stdout else ""
        yield url if url.startswith("postgresql://") else None

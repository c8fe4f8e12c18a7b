"""The seed of an export that names none: the same each time here, and unknown to students.

With a default that everyone shares, any student could draw a ready assignment's keys.
"""

import hmac
import secrets
from contextlib import suppress
from pathlib import Path

from kingpost.exports.packs.pack import read_pack
from kingpost.files import replacing
from solvers.quantities.errors import InputError

_SECRET = "export-secret"
_SEED_BYTES = 6


def private_seed(title: str, output: Path) -> int:
    """A folder of paper keeps its seed, whichever computer wrote it."""
    with suppress(InputError):
        earlier = read_pack(output).assignment if output.is_dir() else None
        if earlier and earlier.title == title and earlier.seed is not None:
            return earlier.seed
    # One for each title, so that a seed given to an assistant opens no other assignment.
    return int.from_bytes(hmac.digest(_secret(), title.encode(), "sha256")[:_SEED_BYTES])


def _secret() -> bytes:
    from kingpost.store.location import data_folder

    try:
        path = data_folder() / _SECRET
        if not path.exists():
            with replacing(path) as scratch:
                scratch.touch(mode=0o600)
                scratch.write_text(secrets.token_hex(), encoding="ascii")
    except InputError as error:
        raise InputError(f"{error} Or give the export a --seed of your own.") from None
    return path.read_bytes()

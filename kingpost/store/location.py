"""Where the service keeps its data."""

import os
from pathlib import Path

from platformdirs import user_data_path
from sqlalchemy import URL

from kingpost.store.database import sqlite_url
from solvers.quantities.errors import InputError


def data_folder() -> Path:
    folder = Path(os.environ.get("KINGPOST_DATA_DIR") or user_data_path("kingpost", False))
    folder = folder.expanduser().absolute()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"Cannot use the data folder {folder}: {error.strerror}. "
            "Set KINGPOST_DATA_DIR to a folder that you can write to."
        ) from None
    return folder


def database_url() -> str | URL:
    return os.environ.get("KINGPOST_DATABASE_URL") or sqlite_url(data_folder() / "kingpost.db")

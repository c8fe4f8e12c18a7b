"""The whole service as one file, which either kind of database can read and write."""

from kingpost.backups.archive import Manifest
from kingpost.backups.restoring import restore
from kingpost.backups.saving import back_up

__all__ = ["Manifest", "back_up", "restore"]

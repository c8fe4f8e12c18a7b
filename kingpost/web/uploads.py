"""A file that a form brings, and then carries from its preview to the next step.

It travels in the page, so the server stores no copy, and any process can take the next step.
"""

import base64
import binascii

from flask import request

from kingpost.rosters.table import BYTE_LIMIT
from solvers.quantities.errors import InputError

REQUEST_LIMIT = BYTE_LIMIT * 4 // 3 + 1_000_000  # a carried file, and the fields beside it


def brought_file() -> bytes | None:
    if (upload := request.files.get("file")) and upload.filename:
        data: bytes = upload.read(BYTE_LIMIT + 1)
        return data
    try:
        return base64.urlsafe_b64decode(request.form.get("carried", "")) or None
    except (binascii.Error, ValueError):
        raise InputError("The file did not arrive whole. Choose it again.") from None


def carried(data: bytes) -> str:
    return base64.urlsafe_b64encode(data).decode()

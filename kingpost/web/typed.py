"""Carrying a student's answers through a sign-in that ended while they worked."""

import json
import zlib

from flask import flash, request, session

ANSWER_FIELD = "part."
_COOKIE_BYTES = 2400  # compressed, as the cookie is; the page's script keeps anything longer


def keep_typed_answers() -> bool:
    """Put the answers of this request, if it has any, in the browser's cookie."""
    if "variant" not in request.form:
        return False
    fields = [
        (name, value)
        for name, value in request.form.items(multi=True)
        if value and name.startswith(ANSWER_FIELD)
    ]
    typed = [request.path, request.form["variant"][:20], fields]
    if len(zlib.compress(json.dumps(typed).encode())) <= _COOKIE_BYTES:
        session["typed"] = typed
    flash("Your sign-in had ended, so your answers were kept but not submitted.", "warning")
    return True


def take_typed_answers(variant: str) -> list[tuple[str, str]] | None:
    """The fields that were kept for this page and these numbers."""
    typed = session.get("typed")
    if not typed or typed[:2] != [request.path, variant]:
        return None
    del session["typed"]
    return [(name, value) for name, value in typed[2]]

"""What holds for every request: its size, its address, and the headers of its response."""

from collections.abc import Callable, Iterable
from typing import TypeVar
from urllib.parse import SplitResult, urlsplit
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, Response, current_app, request

from solvers.quantities.errors import InputError

View = TypeVar("View", bound=Callable[..., object])

FORM_BYTES = 256_000
LARGEST_REQUEST_BYTES = 40_000_000  # the server's own limit: a 10 MB file, pasted and encoded
FORM_FIELDS = 2000
STATIC_SECONDS = 600  # spares a rush most of its requests, and an upgrade still shows soon
CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "font-src 'self'; connect-src 'self'; form-action 'self'; frame-ancestors 'none'; "
    "base-uri 'none'"
)
_HEADERS = {
    "Content-Security-Policy": CONTENT_SECURITY_POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",  # one-time links are in addresses
    "Cache-Control": "no-store",  # students share computers
}


def install(app: Flask, public_url: str | None) -> None:
    app.config.update(MAX_CONTENT_LENGTH=FORM_BYTES, MAX_FORM_PARTS=FORM_FIELDS)
    app.before_request(_apply_size_limit)
    app.after_request(_add_headers)
    if public_url:
        address = public_address(public_url)
        app.config.update(SESSION_COOKIE_SECURE=address.scheme == "https", PUBLIC_URL=public_url)
        _pin_address(app, address)


def accepts(limit: int) -> Callable[[View], View]:
    """Let one view take requests of up to this many bytes."""

    def mark(view: View) -> View:
        vars(view)["size_limit"] = limit
        return view

    return mark


def public_address(url: str) -> SplitResult:
    try:
        address = urlsplit(url)
    except ValueError:
        address = urlsplit("")
    if address.scheme not in ("http", "https") or not address.hostname or address.path.strip("/"):
        raise InputError(
            f"The public URL is '{url}'. Give a scheme and a host with no path, "
            "as in https://kingpost.example.edu."
        )
    return address


def _pin_address(app: Flask, address: SplitResult) -> None:
    """Build every link from the public address, whatever the proxy or the client claims."""
    inner = app.wsgi_app

    def pinned(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ["wsgi.url_scheme"], environ["HTTP_HOST"] = address.scheme, address.netloc
        response: Iterable[bytes] = inner(environ, start_response)
        return response

    app.wsgi_app = pinned  # type: ignore[method-assign]


def _apply_size_limit() -> None:
    view = current_app.view_functions.get(request.endpoint or "")
    if limit := getattr(view, "size_limit", None):
        request.max_content_length = request.max_form_memory_size = limit


def _add_headers(response: Response) -> Response:
    """A view that has set one of these headers keeps its own."""
    if (request.endpoint or "").endswith("static") and response.status_code < 400:
        response.headers["Cache-Control"] = f"public, max-age={STATIC_SECONDS}"
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    if request.is_secure:
        response.headers.setdefault("Strict-Transport-Security", "max-age=31536000")
    return response

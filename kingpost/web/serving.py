"""Running the app under waitress."""

import gc
import logging
import socket
import sys
from collections.abc import Callable
from typing import Any

from flask import Flask
from waitress.server import create_server

from kingpost.web.security import LARGEST_REQUEST_BYTES
from solvers.quantities.errors import InputError

THREADS = 8
CONNECTIONS = 400  # select() on Windows watches 512 sockets at most
# A writer gives up the GIL at each statement. Everyone queues while it waits to get it back.
SWITCH_SECONDS = 0.001


def run(
    app: Flask, host: str, port: int, ready: Callable[[str], None], proxy: str | None = None
) -> None:
    """Serve until interrupted. `ready` is given the address once the port is open."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # a queue is normal at a deadline
    sys.setswitchinterval(SWITCH_SECONDS)
    gc.freeze()  # what is loaded by now stays, so the collector need not walk it again
    forwarding: dict[str, Any] = (
        {"trusted_proxy": proxy, "trusted_proxy_headers": {"x-forwarded-for"}} if proxy else {}
    )
    with _listen(host, port) as listener:
        server = create_server(
            app,
            sockets=[listener],
            threads=THREADS,
            connection_limit=CONNECTIONS,
            max_request_body_size=LARGEST_REQUEST_BYTES,
            ident="Kingpost",
            **forwarding,
        )
        name = socket.gethostname() if host in ("0.0.0.0", "::") else host
        ready(f"http://{f'[{name}]' if ':' in name else name}:{listener.getsockname()[1]}")
        server.run()


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=1024)
    except OSError as error:
        cause = (error.strerror or str(error)).split(" (while")[0]
        raise InputError(
            f"Cannot listen on {host}, port {port}: {cause}. Choose another with --port."
        ) from None

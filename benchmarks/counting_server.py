"""The service, with each response saying how many statements its request ran."""

import os

from flask import Response, g, has_request_context
from sqlalchemy import event

from kingpost.store.database import Database
from kingpost.web.app import create_app
from kingpost.web.serving import run

HEADER = "X-Statements"


def main() -> None:
    database = Database(os.environ["KINGPOST_DATABASE_URL"])
    app = create_app(database)

    @event.listens_for(database.engine, "before_cursor_execute")
    def count(*_: object) -> None:
        if has_request_context():
            g.statements = g.get("statements", 0) + 1

    @app.after_request
    def tell(response: Response) -> Response:
        response.headers[HEADER] = g.get("statements", 0)
        return response

    run(app, "127.0.0.1", 0, print)


if __name__ == "__main__":
    main()

"""Each request's database session."""

from flask import Flask, current_app, g
from sqlalchemy.orm import Session

from kingpost.store.database import Database


def install(app: Flask, database: Database) -> None:
    app.extensions["database"] = database
    app.teardown_appcontext(_close)


def current_database() -> Database:
    database: Database = current_app.extensions["database"]
    return database


def request_db() -> Session:
    if "db" not in g:
        g.db = current_database().session()
    db: Session = g.db
    return db


def _close(_: BaseException | None) -> None:
    if db := g.pop("db", None):
        db.close()

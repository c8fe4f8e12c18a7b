"""The least that Flask and SQLAlchemy can do for a post, on Kingpost's server and settings."""

import os

from flask import Flask, request
from sqlalchemy import JSON
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, sessionmaker

from kingpost.store.database import open_engine
from kingpost.web.serving import run


class Base(DeclarativeBase):
    pass


class Post(Base):
    __tablename__ = "posts"

    id: Mapped[int] = mapped_column(primary_key=True)
    form: Mapped[dict[str, str]] = mapped_column(JSON)


def main() -> None:
    engine = open_engine(os.environ["KINGPOST_DATABASE_URL"])
    Base.metadata.create_all(engine)
    app, session = Flask(__name__), sessionmaker(engine)

    @app.post("/")
    def store() -> str:
        with session.begin() as db:
            db.add(Post(form=request.form.to_dict()))
        return "stored"

    run(app, "127.0.0.1", 0, print)


if __name__ == "__main__":
    main()

"""A fresh database and app for each test.

With KINGPOST_TEST_DATABASE_URL set, each test gets its own schema in that PostgreSQL database.
"""

import os
import shutil
import uuid
from contextlib import closing

import pytest
from argon2 import PasswordHasher
from jinja2 import FileSystemBytecodeCache
from sqlalchemy import NullPool, create_engine, make_url

from kingpost.course import passwords
from kingpost.store.database import Database, sqlite_url
from kingpost.web.app import create_app
from tests.kingpost.school import School
from tests.kingpost.visitors import Visitor, serving

POSTGRESQL = os.environ.get("KINGPOST_TEST_DATABASE_URL")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "new_database_url" in item.fixturenames:
            item.add_marker("database")


@pytest.fixture(autouse=True)
def own_data_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("KINGPOST_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.delenv("KINGPOST_DATABASE_URL", raising=False)
    monkeypatch.delenv("KINGPOST_PUBLIC_URL", raising=False)


@pytest.fixture(autouse=True)
def cheap_passwords(monkeypatch):
    monkeypatch.setattr(passwords, "HASHER", PasswordHasher(1, 8, 1))


@pytest.fixture
def new_database_url(tmp_path):
    """Each call gives the URL, as text, of another empty database."""
    if not POSTGRESQL:
        yield lambda: f"sqlite:///{tmp_path / uuid.uuid4().hex}.db"
        return
    server = make_url(POSTGRESQL).set(drivername="postgresql+psycopg")
    engine = create_engine(server, poolclass=NullPool, isolation_level="AUTOCOMMIT")
    schemas = []

    def new():
        schemas.append(f"test_{uuid.uuid4().hex}")
        connection.exec_driver_sql(f"CREATE SCHEMA {schemas[-1]}")
        url = server.update_query_dict({"options": f"-csearch_path={schemas[-1]}"})
        return url.render_as_string(hide_password=False)

    with engine.connect() as connection:
        yield new
        for schema in schemas:
            connection.exec_driver_sql(f"DROP SCHEMA {schema} CASCADE")


@pytest.fixture(scope="session")
def migrated_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("schema") / "empty.db"
    Database(sqlite_url(path)).close()
    return path


@pytest.fixture
def database_url(new_database_url, migrated_file):
    url = new_database_url()
    if not POSTGRESQL:
        shutil.copy(migrated_file, make_url(url).database)  # quicker than migrating again
    return url


@pytest.fixture
def database(database_url):
    with closing(Database(database_url)) as database:
        yield database


@pytest.fixture
def db(database):
    """It keeps the rows that it has read: call `db.expire_all()` after a request changes them."""
    with database.session() as session:
        yield session


@pytest.fixture(scope="session")
def compiled_pages(tmp_path_factory):
    return FileSystemBytecodeCache(str(tmp_path_factory.mktemp("pages")))


@pytest.fixture
def app(database, compiled_pages):
    app = create_app(database)
    app.testing = True
    app.jinja_env.bytecode_cache = compiled_pages
    return app


@pytest.fixture
def school(db):
    return School(db)


@pytest.fixture
def visitor(app):
    """`visitor(member)` is a client signed in as that member; `visitor()` is nobody."""
    return lambda member=None: Visitor(app, member)


@pytest.fixture
def site(app):
    """The address of the app, served on loopback."""
    with serving(app) as address:
        yield address

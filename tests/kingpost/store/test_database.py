from contextlib import closing
from datetime import UTC, datetime, timedelta, timezone

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import event, select, text

from kingpost.course.tokens import shared_secret
from kingpost.store.database import Database, open_engine, sqlite_url, writing
from kingpost.store.location import database_url
from kingpost.store.people import Guess, Secret
from kingpost.store.upgrading import all_tables
from solvers.quantities.errors import InputError
from tests.kingpost.visitors import together


def test_the_migrations_make_exactly_the_tables_of_the_code(new_database_url):
    with closing(Database(new_database_url())) as database, database.engine.connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), all_tables()) == []


def test_servers_that_start_together_share_one_secret(new_database_url):
    url = new_database_url()

    def start():
        with closing(Database(url)) as database, database.session() as db:
            return shared_secret(db, "session")

    assert len(set(together(start, start, start))) == 1


def test_a_database_from_a_newer_release_is_refused(db, database_url):
    with writing(db):
        db.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(InputError, match="newer Kingpost"):
        Database(database_url)


def test_sqlite_commits_are_durable(tmp_path):
    with closing(Database(sqlite_url(tmp_path / "k.db"))) as database, database.session() as db:
        names = ("journal_mode", "synchronous", "foreign_keys")
        assert [db.scalar(text(f"PRAGMA {name}")) for name in names] == ["wal", 2, 1]


def test_a_failed_transaction_leaves_nothing_even_of_an_inner_one(db):
    with pytest.raises(ZeroDivisionError), writing(db):
        with writing(db):
            db.add(Secret(name="a", value="b"))
        _ = 1 / 0
    assert db.get(Secret, "a") is None


def test_a_change_outside_a_transaction_is_refused(db):
    db.add(Secret(name="a", value="b"))
    with pytest.raises(RuntimeError, match="writing"):
        db.flush()


def test_a_moment_comes_back_in_utc(db):
    with writing(db):
        db.add(Guess(key="k", at=datetime(2031, 1, 1, 9, tzinfo=timezone(timedelta(hours=9)))))
    assert db.scalar(select(Guess.at)) == datetime(2031, 1, 1, tzinfo=UTC)


@pytest.mark.parametrize(
    ("url", "cause"),
    [("kingpost.db", "not a URL"), ("mysql://a/b", "not 'mysql'"), ("sqlite://", "Name a file")],
)
def test_an_unusable_address_is_explained(url, cause):
    with pytest.raises(InputError, match=cause):
        Database(url)


def test_a_file_that_is_no_database_is_left_alone(tmp_path):
    path = tmp_path / "notes.db"
    path.write_bytes(b"some notes " * 100)
    with pytest.raises(InputError, match="not a database"):
        Database(sqlite_url(path))
    assert path.read_bytes() == b"some notes " * 100


def test_the_url_setting_comes_before_the_data_folder(tmp_path, monkeypatch):
    assert database_url().database == str(tmp_path / "data" / "kingpost.db")
    monkeypatch.setenv("KINGPOST_DATABASE_URL", "sqlite:///other.db")
    assert database_url() == "sqlite:///other.db"


@pytest.mark.parametrize(("query", "expected"), [("", "20000"), ("?tcp_user_timeout=900", "900")])
def test_postgresql_is_not_waited_for_without_end(query, expected):
    engine = open_engine(f"postgresql:///kingpost{query}")

    @event.listens_for(engine, "do_connect")
    def instead(dialect, record, arguments, settings):
        raise LookupError(settings["tcp_user_timeout"])

    with pytest.raises(LookupError, match=f"^{expected}$"):
        engine.connect()

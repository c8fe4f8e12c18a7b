import json
import shutil
import threading
import zipfile
from contextlib import closing
from importlib.resources import files

import pytest
from alembic.config import Config
from alembic.script import ScriptDirectory
from click.testing import CliRunner
from sqlalchemy import MetaData, select

from kingpost import InputError
from kingpost.backups import archive, back_up, restore, saving
from kingpost.cli import main
from kingpost.course import courses
from kingpost.course.tokens import shared_secret
from kingpost.store import upgrading
from kingpost.store.database import Database
from kingpost.web.app import create_app
from tests.kingpost.school import School
from tests.kingpost.visitors import Visitor

LATER_MIGRATION = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "later", "{head}"

def upgrade():
    key = sa.Column("id", sa.Integer, primary_key=True)
    op.create_table("badges", key, sa.Column("on", sa.Date))
    op.execute("INSERT INTO badges (id) SELECT id FROM members")
"""


def contents(url):
    with closing(Database(url)) as database, database.engine.connect() as connection:
        metadata = MetaData()
        metadata.reflect(connection)
        return {
            name: connection.execute(select(table).order_by(*table.primary_key)).all()
            for name, table in metadata.tables.items()
        }


def rewritten(path, name, change):
    with zipfile.ZipFile(path) as source:
        parts = {each: source.read(each) for each in source.namelist()}
    with zipfile.ZipFile(path, "w") as target:
        for each, data in parts.items():
            target.writestr(each, change(data) if each == name else data)


def with_manifest(path, **fields):
    rewritten(path, archive.MANIFEST, lambda data: json.dumps(json.loads(data) | fields))


def flip_a_byte(path):
    with zipfile.ZipFile(path) as source:
        place = source.getinfo("tables/issued_variants.jsonl").header_offset + 200
    data = bytearray(path.read_bytes())
    data[place] ^= 1
    path.write_bytes(data)


@pytest.fixture
def backup(school, database_url, tmp_path):
    _, problem = school.assign()
    school.send(school.ada, problem, M=2)
    school.enrol("見本 'Zoë'\u2028=1")
    shared_secret(school.db, "session")
    school.db.rollback()  # an open read would keep PostgreSQL from dropping a table
    back_up(database_url, tmp_path / "backup.zip")
    return tmp_path / "backup.zip"


def test_everything_comes_back_through_sqlite(backup, school, database_url, new_database_url):
    """On PostgreSQL this crosses from one kind of database to the other, and back."""
    between, target = f"sqlite:///{backup.parent / 'new' / 'between.db'}", new_database_url()
    restore(between, backup)
    back_up(between, backup)
    restore(target, backup)
    assert contents(target) == contents(between) == contents(database_url)
    with closing(Database(target)) as database, database.session() as db:
        assert "Homework" in Visitor(create_app(database), school.ada).read(school.url)
        other = School(db, "Next")
        assert other.send(other.ada, other.assign()[1]).submission.share == 1


def test_a_deleted_id_is_not_used_again(school, database_url, new_database_url, tmp_path):
    courses.delete_course(school.db, school.course, school.course.title)
    back_up(database_url, tmp_path / "b.zip")
    restore(target := new_database_url(), tmp_path / "b.zip")
    with closing(Database(target)) as database, database.session() as db:
        assert School(db).course.id == 2


def test_it_is_one_moment_while_others_write(
    school, database_url, new_database_url, monkeypatch, tmp_path
):
    _, problem = school.assign()
    before, line = contents(database_url), archive.row_line
    writer = threading.Thread(target=lambda: school.send(school.ada, problem))

    def write_meanwhile(values):
        if writer.ident is None:
            writer.start()
            writer.join()
        return line(values)

    monkeypatch.setattr(archive, "row_line", write_meanwhile)
    back_up(database_url, tmp_path / "b.zip")
    restore(target := new_database_url(), tmp_path / "b.zip")
    assert contents(target) == before != contents(database_url)


def test_a_failed_backup_leaves_the_last_one(backup, database_url, monkeypatch):
    def fail(*_):
        raise OSError(28, "No space left on device")

    before = backup.read_bytes()
    monkeypatch.setattr(saving.schema, "last_id", fail)
    with pytest.raises(InputError, match="No space left"):
        back_up(database_url, backup)
    assert backup.read_bytes() == before
    assert not list(backup.parent.glob("*.part"))


def test_overwriting_must_be_asked_for(backup, school, database_url):
    saved = contents(database_url)
    school.enrol("Cy Later")
    school.db.rollback()
    with pytest.raises(InputError, match="--replace"):
        restore(database_url, backup)
    assert contents(database_url) != saved
    restore(database_url, backup, replace=True)
    assert contents(database_url) == saved


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.write_bytes(path.read_bytes()[:-300]), "cut short"),
        (lambda path: zipfile.ZipFile(path, "w").close(), "not a Kingpost backup"),
        (lambda path: path.unlink(), "no file"),
        (flip_a_byte, "damaged"),
        (lambda path: rewritten(path, "tables/submissions.jsonl", lambda _: b""), "damaged"),
        (lambda path: with_manifest(path, tables={}), "damaged"),
        (lambda path: with_manifest(path, format=2), "newer"),
        (lambda path: with_manifest(path, revision="9999"), "newer"),
    ],
)
def test_a_bad_file_is_refused_with_nothing_lost(backup, database_url, spoil, cause):
    before = contents(database_url)
    spoil(backup)
    with pytest.raises(InputError, match=cause):
        restore(database_url, backup, replace=True)
    assert contents(database_url) == before


def test_a_later_release_migrates_it_and_saves_its_own_tables(
    backup, new_database_url, monkeypatch
):
    home = backup.parent / "migrations"
    shutil.copytree(str(files("kingpost.migrations")), home)
    config = Config()
    config.set_main_option("script_location", str(home))
    head = ScriptDirectory.from_config(config).get_current_head()
    (home / "versions" / "later.py").write_text(LATER_MIGRATION.format(head=head))
    monkeypatch.setattr(upgrading, "files", lambda _: home)
    restore(upgraded := new_database_url(), backup)
    assert back_up(upgraded, backup).tables["badges"].rows == 5
    restore(again := new_database_url(), backup)
    assert contents(again) == contents(upgraded)


def test_a_ruined_database_is_set_aside(backup, database_url):
    ruined = backup.parent / "ruined.db"
    ruined.write_bytes(b"not a database" * 500)
    with pytest.raises(InputError, match="--replace"):
        restore(f"sqlite:///{ruined}", backup)
    restore(f"sqlite:///{ruined}", backup, replace=True)
    assert contents(f"sqlite:///{ruined}") == contents(database_url)
    [kept] = backup.parent.glob("ruined.db.damaged-??????")
    assert kept.read_bytes().startswith(b"not a database")


def test_the_commands(backup, tmp_path):
    def run(*arguments):
        return CliRunner().invoke(main, [str(each) for each in arguments]).output

    assert "There is no Kingpost data" in run("backup", tmp_path / "b.zip")
    assert "Restored 1 course, 5 users, 1 submission" in run("restore", backup)
    assert "Saved 1 course" in run("backup", tmp_path)
    assert len(list(tmp_path.glob("kingpost-*.zip"))) == 1
    assert "is not a backup" in run("backup", "-o", tmp_path / "data" / "kingpost.db")

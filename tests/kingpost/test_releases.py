"""What each release stored must open, whole, in this one. Add a folder for a release; edit none."""

import json
import shutil
from contextlib import closing

import pytest
from sqlalchemy import func, select, table

import kingpost
from kingpost.backups import restore
from kingpost.course.gradebook import gradebook
from kingpost.course.variants import unpack
from kingpost.exports.assignment_file import read_assignment
from kingpost.exports.packs.pack import read_pack
from kingpost.store.database import Database, sqlite_url
from kingpost.store.people import Course, Member
from kingpost.store.work import IssuedVariant, Submission
from kingpost.web.app import create_app
from tests.cases import DATA
from tests.kingpost.visitors import Visitor

pytestmark = pytest.mark.parametrize(
    "release", sorted((DATA / "releases").iterdir()), ids=lambda folder: folder.name
)


def earns_full_marks(variant):
    result = kingpost.grade(variant, {part.id: part.answer for part in variant.parts})
    return result.score == result.points > 0


def assert_whole(url, release):
    stored = json.loads((release / "contents.json").read_text(encoding="utf-8"))
    with closing(Database(url)) as database, database.session() as db:
        for name, count in stored["rows"].items():
            assert db.scalar(select(func.count()).select_from(table(name))) == count, name
        course = db.scalars(select(Course)).one()
        rows = gradebook(db, course).rows
        assert {row.student.name: [c.score for c in row.cells] for row in rows} == stored["scores"]
        assert all(
            earns_full_marks(unpack(data)) for data in db.scalars(select(IssuedVariant.data))
        )
        instructor = db.scalars(select(Member).filter_by(role="instructor")).one()
        submission = db.scalar(select(func.min(Submission.id)))
        client = Visitor(create_app(database), instructor)
        assert "Attempt 1" in client.read(f"/courses/{course.id}/submissions/{submission}")


def test_its_database_opens(release, tmp_path):
    assert_whole(sqlite_url(shutil.copy(release / "kingpost.db", tmp_path)), release)


def test_its_backup_restores(release, new_database_url):
    url = new_database_url()
    restore(url, release / "kingpost.backup")
    assert_whole(url, release)


def test_its_variant_is_marked_and_its_template_draws_the_same_values(release):
    stored = json.loads((release / "variant.json").read_text(encoding="utf-8"))
    variant = kingpost.Variant.from_dict(stored)
    assert earns_full_marks(variant)
    again = kingpost.generate(release / "template.toml", variant.seed, variant.units)
    assert again.values == variant.values
    assert kingpost.grade(again, {p.id: p.answer for p in variant.parts}).score == again.points


def test_its_assignment_and_pack_open(release):
    assignment = read_assignment(str(release / "assignment.toml"))
    pack = read_pack(release / "pack.kingpost")
    assert pack.assignment.points == assignment.points == 20
    assert len(pack.handouts) == 1

import socket
from contextlib import closing

import pytest
from click.testing import CliRunner
from sqlalchemy import select

from kingpost.cli import main
from kingpost.demo.site import create_demo_app, open_demo_database
from kingpost.store.people import Member
from tests.kingpost.visitors import Visitor, words


def test_the_demo_has_work_in_it_and_keeps_changes_in_its_own_file(tmp_path, monkeypatch):
    monkeypatch.setenv("KINGPOST_DATABASE_URL", f"sqlite:///{tmp_path / 'real.db'}")
    with closing(open_demo_database()) as database:
        guest = Visitor(create_demo_app(database))
        assert "Be the instructor" in guest.read("/")
        assert "1 question about marks" in words(guest.post("/demo", {"member": 1}, follow=True))
        book = guest.read("/courses/1/gradebook")
        assert "Amara Nwosu" in book and "excused" in book
        guest.post("/courses/1/people/new", {"name": "A Visitor", "role": "student"})
    with closing(open_demo_database()) as database, database.session() as db:
        names = db.scalars(select(Member.name)).all()
    assert (names.count("A Visitor"), names.count("Amara Nwosu")) == (1, 1)
    assert not (tmp_path / "real.db").exists()


@pytest.mark.parametrize(
    "arrival",
    [
        {"headers": {"Host": "rebound.example.org"}},
        {"headers": {"X-Forwarded-For": "192.0.2.7"}},
        {"environ_base": {"REMOTE_ADDR": "192.0.2.7"}},
    ],
)
def test_the_demo_serves_only_this_computer(database, arrival):
    client = create_demo_app(database).test_client()
    assert client.get("/demo").status_code == 200
    assert client.get("/demo", **arrival).status_code == 403


def test_the_real_service_has_no_one_click_sign_in(school, visitor):
    assert visitor().post("/demo", {"member": school.instructor.id}).status_code == 404


def test_a_port_in_use_is_explained():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = CliRunner().invoke(main, ["serve", "--port", str(taken.getsockname()[1])])
    assert result.exit_code == 1 and "Choose another with --port" in result.output

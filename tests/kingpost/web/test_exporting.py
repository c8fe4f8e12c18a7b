import io
import os
import time
import zipfile

import pytest

from kingpost.course.export_files import jobs_folder
from kingpost.exports.jobs import Job
from kingpost.exports.packs.pack import read_pack
from kingpost.web.app import create_app
from tests.kingpost.school import beam
from tests.kingpost.visitors import Visitor, words


def few(loads):
    """A template with one variant for each load."""
    return beam(("4..12 by 0.5 m", "6 m"), ("11..59 by 2", f"11..{10 + loads} by 1"))


@pytest.fixture
def unwatched(monkeypatch):
    """No process is started: the test runs each job itself."""
    monkeypatch.setattr(Job, "_watch", lambda *_: None)


def start(school, client, assignment, **form):
    url = f"{school.url}/assignments/{assignment.id}/export"
    response = client.post(url, {"target": "blackboard", "variants": 2, **form})
    assert response.status_code == 303, words(response)
    return url, Job.latest(jobs_folder(school.course, assignment))


def download(client, url, job):
    return client.post(url, {"job": job.folder.name, "download": "yes"}, buffered=True)


def test_one_server_starts_it_and_another_hands_it_over(school, visitor, database, tmp_path):
    assignment, problem = school.assign(few(4))
    graded = school.open(school.ada, problem).issued.fingerprint
    url, job = start(school, visitor(school.instructor), assignment, target="roster")
    other = Visitor(create_app(database), school.instructor)
    assert other.get(url).headers["Refresh"] == "2"
    deadline = time.monotonic() + 180
    while job.state().is_running and time.monotonic() < deadline:
        time.sleep(0.2)
    assert "Ready: 2 students on paper" in other.read(url)
    with zipfile.ZipFile(io.BytesIO(download(other, url, job).data)) as archive:
        archive.extractall(tmp_path / "paper")
    exported = {each.variants[0] for each in read_pack(tmp_path / "paper").handouts}
    later = school.open(school.bo, problem).issued.fingerprint
    assert len({graded, later, *exported}) == 4


def test_a_variant_issued_meanwhile_stops_the_download(school, visitor, unwatched):
    assignment, problem = school.assign(few(2))
    client = visitor(school.instructor)
    url, job = start(school, client, assignment)
    assert "not finished" in words(download(client, url, job))
    job.work()
    school.open(school.ada, problem)
    assert "has been given one of its variants" in words(download(client, url, job))


def test_graded_variants_are_exported_only_when_allowed(school, visitor, unwatched):
    assignment, problem = school.assign(beam(("4..12 by 0.5", "6"), ("11..59 by 2", "11")))
    school.open(school.ada, problem)
    client = visitor(school.instructor)
    url, job = start(school, client, assignment)
    job.work()
    assert "graded on every variant of Simple beam" in client.read(url)
    url, job = start(school, client, assignment, shared="on")
    job.work()
    assert download(client, url, job).data.startswith(b"PK")


def test_refusals_cancelling_and_a_job_that_died(school, visitor, unwatched):
    assignment, _ = school.assign()
    client = visitor(school.instructor)
    url, job = start(school, client, assignment)
    assert "is running" in words(client.post(url, {"target": "canvas", "variants": 1}))
    os.utime(job.folder / "state.json", (0, 0))
    assert "stopped before it was finished" in client.read(url)
    assert "at most 5,000" in words(client.post(url, {"target": "canvas", "variants": 5001}))
    client.post(url, {"job": job.folder.name})
    assert not job.folder.exists()
    _, job = start(school, client, assignment)
    os.utime(job.folder, (0, 0))
    assert "Exporting" not in client.read(url)


def test_deleting_the_course_removes_its_exports(school, visitor, unwatched):
    client = visitor(school.instructor)
    _, job = start(school, client, school.assign()[0])
    assert job.folder.exists()
    client.post(f"{school.url}/delete", {"confirm": school.course.title})
    assert not job.folder.exists()

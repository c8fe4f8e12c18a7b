"""Two `kingpost serve` processes on one database, as behind a load balancer."""

import os
import re
import subprocess
import sys
from contextlib import ExitStack
from functools import partial

import pytest
import requests

from kingpost.course.submissions import submissions_of
from tests.kingpost.visitors import together


@pytest.fixture
def servers(database, database_url):
    command = [sys.executable, "-u", "-m", "kingpost", "serve", "--port", "0"]
    environment = os.environ | {"KINGPOST_DATABASE_URL": database_url}
    with ExitStack() as stack:
        outputs = []
        for _ in range(2):
            process = subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True)
            stack.enter_context(process)
            stack.callback(process.terminate)
            outputs.append(process.stdout)
        yield [
            next(found[0] for line in output if (found := re.search(r"http://[\d.]+:\d+", line)))
            for output in outputs
        ]


def test_they_share_a_sign_in_and_count_the_last_attempt_once(servers, app, school, visitor):
    _, problem = school.assign(attempts=1)
    forms = [school.form(school.ada, problem, M=factor) for factor in (2, 3, 4, 5)]
    ada = visitor(school.ada)
    token = ada.token()
    cookies = {"kingpost": ada.client.get_cookie("kingpost").value}
    path = app.url_map.bind("").build(
        "study.answer", {"course_id": school.course.id, "problem_id": problem.id}
    )

    def ask(method, server, form=None):
        with requests.Session() as client:
            client.trust_env = False  # no proxy stands before loopback
            data = form and form | {"csrf_token": token}
            return client.request(method, server + path, data=data, cookies=cookies, timeout=60)

    assert all("Ada Example" in ask("GET", server).text for server in servers)
    posts = [partial(ask, "POST", *each) for each in zip(servers * 2, forms, strict=True)]
    assert all(response.status_code < 500 for response in together(*posts))
    school.db.expire_all()
    work = school.open(school.ada, problem).work
    assert work.attempts == len(submissions_of(school.db, work)) == 1

"""Input past each stated limit is refused quickly, by name, in a process with little memory."""

import json
import os
import subprocess
import sys

import pytest

from benchmarks.browsers import connection
from benchmarks.servers import server, sqlite
from tests.kingpost import past_limits


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap")
def test_each_limit_is_named_at_once_under_a_cap_on_memory(tmp_path):
    # Each thread's stack counts toward the cap, and these libraries start one for each core.
    threads = dict.fromkeys(("OPENBLAS_NUM_THREADS", "RAYON_NUM_THREADS"), "1")
    command = [sys.executable, "-P", past_limits.__file__]
    run = subprocess.run(
        command, cwd=tmp_path, env=os.environ | threads, stdout=subprocess.PIPE, check=True
    )
    refusals = json.loads(run.stdout)
    for name, limit in past_limits.LIMITS.items():
        refused, message, seconds = refusals[name]
        assert refused and limit in message and len(message) < 1000, (name, message[:1000])
        assert seconds < 3, name


def test_the_server_refuses_a_huge_request_before_its_body_is_sent():
    with sqlite() as url, server(url) as running, connection(running.port) as line:
        line.request("POST", "/", headers={"Content-Length": str(past_limits.HUGE_BYTES)})
        response = line.getresponse()
        assert response.status == 413 and b"40000000" in response.read()

"""A job in a fork must behave as it does in a process of its own."""

import json
import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest
from project import ROOT

from hvgraph.study.running import fork_server

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")

COMMAND = [sys.executable, str(ROOT / "scripts/run_stage.py"), "--log", "job.log"]
SETTINGS = {"share": 100, "position": 0, "stamp": "", "setup": "", "code": ""}
FRONT = {"instance": "a", "points": [[1, 5], [5, 1]]}
RECORD = json.dumps({"format": 3, **SETTINGS, "rows": [FRONT]})


@pytest.fixture
def at_exit(monkeypatch):
    with ExitStack() as stack:
        monkeypatch.setenv(fork_server._ADDRESS, "")
        monkeypatch.setattr(fork_server.atexit, "register", stack.callback)
        yield stack


@pytest.fixture
def server(at_exit, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", "/tmp")  # an address must be short
    before = psutil.Process().children()
    fork_server.start()
    (started,) = set(psutil.Process().children()) - set(before)
    return started


@pytest.fixture
def begun(tmp_path):
    """Starts a job, and returns it with its input, once it waits for that."""

    def begin(*wrapper):
        os.mkfifo(tmp_path / "front")
        settings = {"stage": "choose_references", **SETTINGS}
        given = {"settings": settings, "inputs": ["front"], "outputs": ["out"]}
        (tmp_path / "job").write_text(json.dumps(given))
        with (tmp_path / "job").open() as stdin:
            job = subprocess.Popen(
                [*wrapper, *COMMAND], cwd=tmp_path, stdin=stdin, stderr=subprocess.PIPE, text=True
            )
        return job, stack.enter_context((tmp_path / "front").open("w"))

    with ExitStack() as stack:
        yield begin


def finish(job, front, text=RECORD):
    with front:
        front.write(text)
    said = job.communicate(timeout=60)[1]
    return job.returncode, said


def test_a_job_runs_in_a_fork_in_its_own_folder(server, begun, tmp_path):
    job, front = begun()
    assert len(server.children()) == 1
    assert finish(job, front) == (0, "")
    assert json.loads((tmp_path / "out").read_text())["rows"][0]["reference"] == [6, 6]


def test_a_fork_gives_its_error_and_status(server, begun):
    status, said = finish(*begun(), text="nonsense")
    assert status == 1 and "front is damaged" in said


def test_a_fork_shows_a_fault_of_its_own(server, tmp_path):
    job = subprocess.run(COMMAND, cwd=tmp_path, input="{", capture_output=True, text=True)
    assert job.returncode == 1 and "JSONDecodeError" in job.stderr and "killed" not in job.stderr


def test_a_fork_ends_with_its_job(server, begun):
    job, _ = begun()
    (fork,) = server.children()
    job.kill()
    job.communicate(timeout=60)
    fork.wait(60)
    assert not server.children()


def test_a_job_fails_if_its_fork_is_killed(server, begun):
    job, _ = begun()
    server.children()[0].kill()
    assert "was killed" in job.communicate(timeout=60)[1] and job.returncode == 1


def test_a_job_that_another_process_starts_is_not_forked(server, begun):
    job, front = begun("sh", "-c", '"$@"; exit $?', "sh")
    assert not server.children()
    assert finish(job, front) == (0, "")


def test_a_job_runs_if_the_server_has_died(server, begun):
    server.kill()
    assert finish(*begun()) == (0, "")


def test_a_job_runs_if_the_address_is_too_long(at_exit, begun, monkeypatch, tmp_path):
    (long := tmp_path / ("x" * 120)).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(long))
    fork_server.start()
    assert not os.environ[fork_server._ADDRESS]
    assert finish(*begun()) == (0, "")


def test_the_server_is_private_and_leaves_nothing_behind(server, at_exit):
    folder = Path(os.environ[fork_server._ADDRESS]).parent
    assert folder.stat().st_mode & 0o777 == 0o700
    at_exit.close()
    assert not server.is_running() and not folder.exists()

import os
import subprocess
import sys
from pathlib import Path

import pytest

from hvgraph.errors import InputError
from hvgraph.study.running.job import living_jobs, making

FULL = Path("/dev/full")


@pytest.mark.skipif(not FULL.exists(), reason="there is no /dev/full")
def test_a_job_whose_log_cannot_be_written_keeps_its_result(tmp_path):
    with making(result := tmp_path / "result", FULL):
        print("Begun")
        result.write_text("done")
    assert result.read_text() == "done"


def test_a_failure_is_one_line_in_the_log_and_on_the_terminal(tmp_path):
    with pytest.raises(SystemExit) as ending, making("a.json", log := tmp_path / "logs/a.log"):
        raise InputError("no such node")
    assert f"{ending.value.code}\n" == log.read_text() == "Error in making a.json: no such node\n"


def test_only_this_studys_jobs_count_as_living(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    words = ["-c", "print(flush=True); input()", "hvgraph.study.stages", "--output", "r/a/x.json"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, *words], **pipes) as job:
        job.stdout.readline()
        (warning,), others = living_jobs(Path("r/a")), [*living_jobs(Path("r/b"))]
        os.chdir("..")
        others += living_jobs(Path("r/a"))
        job.communicate(b"\n")
    assert warning.endswith(f"r/a/x.json. To end it: kill {job.pid}") and not others

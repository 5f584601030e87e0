import asyncio
import errno
import logging
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from hvgraph.study.running import job
from hvgraph.study.running.full_disk import DiskWatch
from hvgraph.study.running.internals import is_main_process
from hvgraph.study.running.records import Job

FULL = Path("/dev/full")
needs_dev_full = pytest.mark.skipif(not FULL.exists(), reason="there is no /dev/full")

LOGGING = """
import logging
from hvgraph.study.running.full_disk import disk_watch
logger = logging.getLogger("any")
logger.handlers = [logging.FileHandler("/dev/full"), logging.StreamHandler()]
disk_watch.follow(logger)
logger.warning("first")
logger.error("Traceback: OSError: [Errno 28] No space left on device")
logger.error("last")
"""


@needs_dev_full
def test_a_log_that_cannot_be_written_costs_one_line():
    run = subprocess.run([sys.executable, "-c", LOGGING], capture_output=True, text=True)
    line, *rest = run.stderr.splitlines()
    assert "the disk is full (No space left on device)" in line and rest == ["first", "last"]
    with FULL.open("w") as full:
        assert subprocess.run([sys.executable, "-c", LOGGING], stderr=full).returncode == 0


@needs_dev_full
def test_a_job_whose_log_cannot_be_written_keeps_its_result(monkeypatch, tmp_path):
    stage = SimpleNamespace(run=lambda each: print("Begun") or each.outputs[0].write_text("done"))
    monkeypatch.setattr(job, "import_module", lambda _: stage)
    assert job.run_stage(Job([], [tmp_path / "result"], {"stage": "partial"}), FULL) == 0
    assert (tmp_path / "result").read_text() == "done"


@pytest.mark.parametrize("code", [errno.EDQUOT, errno.EACCES])
def test_an_error_that_room_does_not_mend_is_raised(tmp_path, code):
    async def finished(_):
        raise OSError(code, os.strerror(code))

    persistence, watch = SimpleNamespace(path=tmp_path, finished=finished), DiskWatch()
    scheduler = SimpleNamespace(exit_gracefully=lambda: None)
    watch.keep_finished_jobs(SimpleNamespace(persistence=persistence, scheduler=scheduler), print)
    with pytest.raises(OSError, match=os.strerror(code)):
        asyncio.run(persistence.finished("job"))
    assert watch.is_full == (code == errno.EDQUOT)


def test_other_faults_of_logging_are_still_shown(capsys):
    logger = logging.getLogger(__name__)
    logger.handlers, logger.filters = [logging.StreamHandler()], [DiskWatch()]
    logger.propagate = False
    logger.warning("%d", "no number")
    assert "Logging error" in capsys.readouterr().err


def test_a_run_goes_on_without_the_workflows_private_parts():
    said = []
    DiskWatch().keep_finished_jobs(SimpleNamespace(), said.append)
    assert is_main_process(SimpleNamespace(), said.append)
    assert ["Snakemake has changed" in each for each in said] == [True, True]

import logging
import sys

import pytest
from snakemake_interface_logger_plugins.common import LogEvent

from hvgraph.cli.studies.narration import Narrator


@pytest.fixture
def log(tmp_path, capsys):
    logger = logging.getLogger(str(tmp_path))
    logger.setLevel(logging.INFO)
    screen, file = logging.StreamHandler(), logging.FileHandler(tmp_path / "full.log")
    logger.handlers = [screen, file]
    logger.addFilter(Narrator())
    yield logger
    file.close()


def test_a_pipe_gets_a_line_a_tenth_and_the_file_everything(log, tmp_path, capsys):
    log.handlers[0].stream = sys.stderr  # capsys has another one during setup
    log.warning("An upgrade would redo runs.")
    for done in range(1, 101):
        log.info("Select jobs to execute...")
        log.info("step", extra={"event": LogEvent.PROGRESS, "done": done, "total": 100})
    log.info("Something new.")
    first, *progress, last = capsys.readouterr().err.splitlines()
    assert (first, last) == ("An upgrade would redo runs.", "Something new.")
    assert len(progress) == 11 and progress[-1].startswith("100 of 100 jobs")
    assert len((tmp_path / "full.log").read_text().splitlines()) == 202


def test_after_a_record_of_another_form_snakemakes_own_log_is_shown(log, capsys):
    log.handlers[0].stream = sys.stderr
    for done in (1, 2):
        log.info(f"step {done}", extra={"event": LogEvent.PROGRESS, "finished": done})
    warning, *rest = capsys.readouterr().err.splitlines()
    assert "Snakemake has changed" in warning and rest == ["step 1", "step 2"]

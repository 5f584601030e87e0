import logging

from snakemake.settings.types import OutputSettings
from snakemake_interface_logger_plugins.common import LogEvent

from hvgraph.cli.studies.narration import LogHandler


def told(capsys, **flags):
    log = logging.Logger("any")
    log.addHandler(LogHandler(OutputSettings(**flags), None))
    log.warning("An upgrade would redo runs.")
    for done in range(1, 101):
        log.info("Select jobs to execute...")
        log.info("step", extra={"event": LogEvent.PROGRESS, "done": done, "total": 100})
    return capsys.readouterr().err.splitlines()


def test_a_pipe_gets_the_warnings_and_a_line_a_tenth(capsys):
    first, *progress = told(capsys)
    assert first == "An upgrade would redo runs."
    assert len(progress) == 11 and progress[-1].startswith("100 of 100 jobs")


def test_a_user_who_asks_for_detail_gets_snakemakes_own_log_alone(capsys):
    assert told(capsys, printshellcmds=True) == []

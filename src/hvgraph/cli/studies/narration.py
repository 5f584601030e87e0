"""Snakemake's log, told briefly: progress, warnings and errors. Its file still gets everything."""

import logging
import os
import shutil
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.common import LogEvent

from hvgraph.study.running.internals import private_part

# Only what is known to be routine is left out, so that no new message is lost.
_ROUTINE = (
    *("Assuming unrestricted", "host:", "Building DAG", "Using shell", "Provided ", "Rules claim"),
    *("Select jobs", "Execute ", "Complete log", "Nothing to be done", "Waiting for more"),
    *("Touching output", "Removing temporary", "Conda environments", "Singularity containers"),
    *("Config file ", "Elapsed time"),
)
_CLEAR_LINE = "\r\x1b[2K"
_BAR_WIDTH = 20
_SECONDS_BETWEEN_LINES = 60


class Narrator:
    """Follows one Snakemake, as a filter of its logger."""

    def __init__(self) -> None:
        self.results: Path | None = None  # the Snakefile sets it
        self.is_brief = True
        self._is_following = True
        self.log_file: str | None = None
        self.had_nothing_to_do = False
        self.finished_rules: set[str] = set()
        self._running: dict[int, str] = {}
        self._done = self._total = 0
        self._start = self._last_line = time.monotonic()
        self._last_tenth = -1

    def filter(self, record: Any) -> bool:
        """Take note of a record. Snakemake makes its handlers late, so look for them each time."""
        for handler in logging.getLogger(record.name).handlers:
            if isinstance(handler, logging.FileHandler):
                self.log_file = handler.baseFilename
            elif isinstance(handler, logging.StreamHandler) and self.is_brief:
                handler.addFilter(self.is_shown)
        return self._while_following(self._note, record)

    def is_shown(self, record: Any) -> bool:
        """Whether Snakemake should print the record itself."""
        return self._while_following(self._retell, record)

    def _while_following(self, read: Callable[[Any], bool], record: Any) -> bool:
        """After a record that is not as we know it, let them all pass."""
        if self._is_following:
            with private_part("Its own log is shown.", lambda warning: _write(f"{warning}\n")):
                return read(record)
            self._is_following = False
        return True

    def _note(self, record: Any) -> bool:
        match getattr(record, "event", None):
            case LogEvent.RUN_INFO:
                self._total = getattr(record, "stats", {}).get("total", self._total)
            case LogEvent.JOB_INFO:
                self._running[record.jobid] = record.rule_name
            case LogEvent.JOB_FINISHED:
                self.finished_rules.add(self._running.pop(record.job_id, ""))
            case LogEvent.JOB_ERROR:
                self._running.pop(record.jobid, None)
            case LogEvent.PROGRESS:
                self._done, self._total = record.done, record.total
            case None if str(record.msg).startswith("Nothing to be done"):
                self.had_nothing_to_do = True
        return True

    def _retell(self, record: Any) -> bool:
        event = getattr(record, "event", None)
        if event in (LogEvent.JOB_INFO, LogEvent.PROGRESS):
            self._show_progress()
            return False
        if event == LogEvent.JOB_ERROR:
            self.clear()
            # The job has said why. Snakemake would bury that under its files and its command.
            details = [record.msg, record.rule_msg]
            details += [f"{key}: {each}" for key, each in record.aux.items()]
            details += [f"log: {file}" for file in record.log]
            _write("\n    ".join(filter(None, details)) + "\n")
            return False
        is_routine = event is not None or str(record.msg).startswith(_ROUTINE)
        return False if is_routine and record.levelno < logging.WARNING else self.clear()

    def clear(self) -> bool:
        """Make room for a message."""
        if self.is_brief and _is_live():
            _write(_CLEAR_LINE)
        return True

    def elapsed(self) -> str:
        minutes, seconds = divmod(round(time.monotonic() - self._start), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"

    def _show_progress(self) -> None:
        share = self._done / max(self._total, 1)
        rules = ", ".join(sorted(set(self._running.values())))
        line = f"{self._done} of {self._total} jobs  {self.elapsed()}  {rules}".rstrip()
        now, tenth = time.monotonic(), int(10 * share)
        if _is_live():
            line = f"[{'#' * int(share * _BAR_WIDTH):{_BAR_WIDTH}}] {line}"
            # The cursor goes back to the margin, where a failing job will start its message.
            _write(f"{_CLEAR_LINE}{line[: shutil.get_terminal_size().columns - 1]}\r")
        elif tenth > self._last_tenth or now - self._last_line > _SECONDS_BETWEEN_LINES:
            self._last_tenth, self._last_line = tenth, now
            _write(f"{line}\n")


def _is_live() -> bool:
    return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def _write(text: str) -> None:
    with suppress(OSError):
        print(text, end="", file=sys.stderr, flush=True)


narrator = Narrator()

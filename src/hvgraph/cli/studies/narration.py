"""A logger plugin that tells Snakemake's log briefly: progress, warnings and errors."""

import logging
import os
import shutil
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, ClassVar

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

_CLEAR_LINE = "\r\x1b[2K"
_BAR_WIDTH = 20
_SECONDS_BETWEEN_LINES = 60


class LogHandler(LogHandlerBase):
    writes_to_file = needs_rulegraph = has_formatter = False
    has_filter = True
    instances: ClassVar[list["LogHandler"]] = []

    def __post_init__(self) -> None:
        self.instances.append(self)
        self.results: Path | None = None
        """Known once the workflow has planned its jobs, as is the next."""
        self.has_current_report: Callable[[], bool] = bool
        self.log_file: str | None = None
        self.done = self._total = 0
        self._running: dict[int, str] = {}
        self._start = self._last_line = time.monotonic()
        self._last_tenth = -1

    @property
    def writes_to_stream(self) -> bool:
        """If not, Snakemake prints its own log, as when the user asks for more or less."""
        given = self.common_settings
        detail = given.dryrun, given.verbose, given.printshellcmds, given.debug_dag
        return not (any(detail) or given.show_failed_logs or given.quiet)

    def emit(self, record: Any) -> None:
        self._note(record)
        if not self.writes_to_stream:
            return
        event = getattr(record, "event", None)
        if event in (LogEvent.JOB_INFO, LogEvent.PROGRESS):
            self._show_progress()
        elif event == LogEvent.JOB_ERROR:
            # The job has said why. Snakemake would bury that under its files and its command.
            details = [record.msg, record.rule_msg]
            details += [f"{key}: {each}" for key, each in record.aux.items()]
            details += [f"log: {file}" for file in record.log]
            self.say("\n    ".join(filter(None, details)) + "\n")
        elif record.levelno >= logging.WARNING:
            self.say(f"{record.msg}\n")

    def _note(self, record: Any) -> None:
        if hasattr(record, "results"):
            self.results, self.has_current_report = record.results, record.has_current_report
        for handler in logging.getLogger(record.name).handlers:
            self.log_file = getattr(handler, "baseFilename", self.log_file)
        match getattr(record, "event", None):
            case LogEvent.RUN_INFO:
                self._total = getattr(record, "stats", {}).get("total", self._total)
            case LogEvent.JOB_INFO:
                self._running[record.jobid] = record.rule_name
            case LogEvent.JOB_FINISHED:
                self._running.pop(record.job_id, None)
            case LogEvent.JOB_ERROR:
                self._running.pop(record.jobid, None)
            case LogEvent.PROGRESS:
                self.done, self._total = record.done, record.total

    def say(self, text: str) -> None:
        """In place of the progress bar."""
        _write(_CLEAR_LINE + text if self.writes_to_stream and _is_live() else text)

    def elapsed(self) -> str:
        minutes, seconds = divmod(round(time.monotonic() - self._start), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"

    def _show_progress(self) -> None:
        share = self.done / max(self._total, 1)
        rules = ", ".join(sorted(set(self._running.values())))
        line = f"{self.done} of {self._total} jobs  {self.elapsed()}  {rules}".rstrip()
        now, tenth = time.monotonic(), int(10 * share)
        if _is_live():
            line = f"[{'#' * int(share * _BAR_WIDTH):{_BAR_WIDTH}}] {line}"
            # The cursor goes back to the margin, where a failing job will start its message.
            self.say(f"{line[: shutil.get_terminal_size().columns - 1]}\r")
        elif tenth > self._last_tenth or now - self._last_line > _SECONDS_BETWEEN_LINES:
            self._last_tenth, self._last_line = tenth, now
            self.say(f"{line}\n")


def _is_live() -> bool:
    return sys.stderr.isatty() and os.environ.get("TERM") != "dumb"


def _write(text: str) -> None:
    with suppress(OSError):
        print(text, end="", file=sys.stderr, flush=True)

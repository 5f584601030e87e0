"""On a full disk, Snakemake says so once, starts no more jobs, and keeps the finished ones."""

import atexit
import errno
import logging
import os
import re
import shutil
import sys
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import IO, Any

from hvgraph.study.running.internals import Say, private_part

_CAUSES = "|".join(re.escape(os.strerror(code)) for code in (errno.ENOSPC, errno.EDQUOT))
_FULL = re.compile(f"({_CAUSES})(: '.*')?")
_CONSEQUENCES = ("Ignore corrupted", "Will exit after", "Shutting down", "WorkflowError:\nAt least")
# Room for Snakemake's metadata on a few hundred running jobs.
_RESERVE_BYTES = 4_000_000
_STEP_BYTES = 16_384


class DiskWatch:
    """Follows one Snakemake, as a filter of its logger."""

    def __init__(self) -> None:
        self.is_full = False
        self._stop: Callable[[], None] | None = None

    def follow(self, logger: logging.Logger) -> None:
        logger.addFilter(self)
        atexit.register(_drop_unwritten_output)

    def filter(self, record: logging.LogRecord) -> bool:
        """Snakemake makes its handlers late, so look for them each time."""
        for handler in logging.getLogger(record.name).handlers:
            vars(handler)["handleError"] = partial(self._handle_error, handler)
        text = str(record.msg)
        # A failed job's own report stays: it may be about another disk.
        if record.levelno >= logging.ERROR and not hasattr(record, "jobid") and self._notice(text):
            return False
        return not (self.is_full and text.startswith(_CONSEQUENCES))

    def keep_finished_jobs(self, workflow: Any, warn: Say) -> None:
        """Set room aside for the jobs' metadata, without which Snakemake would do them again."""
        with private_part("If the disk fills, the last jobs will be done again.", warn):
            persistence, self._stop = workflow.persistence, workflow.scheduler.exit_gracefully
            finished, reserve = persistence.finished, _reserve(persistence.path)

            async def with_room(*arguments: object, **options: object) -> Any:
                while True:
                    try:
                        return await finished(*arguments, **options)
                    except OSError as error:
                        if not (self._notice(str(error)) and _release(reserve)):
                            raise

            persistence.finished = with_room

    def _handle_error(self, handler: logging.Handler, record: logging.LogRecord) -> None:
        if not self._notice(str(sys.exception())):
            type(handler).handleError(handler, record)

    def _notice(self, failure: str) -> bool:
        """Whether this is the failure of a full disk."""
        cause = _FULL.search(failure)
        if cause and not self.is_full:
            self.is_full = True
            with suppress(OSError):
                print(
                    f"Error: the disk is full ({cause[0]}). Running jobs may finish, but no more "
                    "will start. Make room, and run the same command to go on.",
                    file=sys.stderr,
                )
            # The scheduler takes a lock to stop, and this thread may hold it.
            threading.Thread(target=self._stop, daemon=True).start()
        return bool(cause)


def _reserve(folder: str) -> IO[bytes] | None:
    """A file without a name, so that it goes with the process."""
    with suppress(OSError):
        file = tempfile.TemporaryFile(dir=folder, buffering=0)  # noqa: SIM115
        # Random, or a file system that compresses would set nothing aside.
        file.write(os.urandom(min(_RESERVE_BYTES, shutil.disk_usage(folder).free // 8)))
        return file
    return None


def _release(reserve: IO[bytes] | None) -> bool:
    """Give back only a little, since whatever has filled the disk may take the rest."""
    if reserve is None or not (size := reserve.seek(0, os.SEEK_END)):
        return False
    reserve.truncate(max(size - _STEP_BYTES, 0))
    return True


def _drop_unwritten_output() -> None:
    """Or Python would exit with status 120, and a cluster's finished job would count as failed."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


disk_watch = DiskWatch()

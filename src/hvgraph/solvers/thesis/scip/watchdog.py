"""Runs SCIP in its own process and enforces the limits from outside.

SCIP's own time limit leaves out building the model, and presolving can overrun it.
"""

import pickle
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO

import psutil

from hvgraph.errors import SolverError
from hvgraph.model.result import Status
from hvgraph.solvers.budget import Budget, LimitReached
from hvgraph.solvers.thesis.scip import worker
from hvgraph.solvers.thesis.scip.program import Message, Program

_POLL_SECONDS = 0.1


def supervise(program: Program, budget: Budget) -> Iterator[Message]:
    """Yield the worker's messages up to its last, or raise LimitReached."""
    memory = budget.memory()
    inbox: SimpleQueue[Message | None] = SimpleQueue()
    command = [sys.executable, "-P", "-m", worker.__name__]
    with (
        tempfile.TemporaryFile("w+") as errors,
        subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors
        ) as process,
    ):
        assert process.stdin is not None
        reader = threading.Thread(target=_forward, args=(process.stdout, inbox), daemon=True)
        reader.start()
        try:
            with budget.off_the_clock():  # starting Python is no part of the method
                with suppress(BrokenPipeError):
                    pickle.dump(program, process.stdin)
                    process.stdin.flush()
                message = inbox.get()
            while message is not None:
                yield message
                if message.event == "finished":
                    return
                message = _next_message(inbox, process.pid, memory, budget)
            errors.seek(0)
            raise SolverError(f"SCIP ended with status {process.wait()}. {errors.read()[-1000:]}")
        finally:
            process.kill()
            reader.join()
            with suppress(BrokenPipeError):
                process.stdin.close()


def _next_message(
    inbox: SimpleQueue[Message | None], pid: int, memory: float, budget: Budget
) -> Message | None:
    while True:
        if not inbox.empty():
            return inbox.get()
        budget.check()
        with suppress(psutil.Error):
            if psutil.Process(pid).memory_info().rss > memory:
                raise LimitReached(Status.MEMORY_LIMIT)
        with suppress(Empty):
            time_left = max(budget.time_limit - budget.elapsed(), 0)
            return inbox.get(timeout=min(_POLL_SECONDS, time_left))


def _forward(pipe: IO[bytes], inbox: SimpleQueue[Message | None]) -> None:
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            inbox.put(pickle.load(pipe))
    inbox.put(None)

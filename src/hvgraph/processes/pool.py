"""Shares numbered pieces of work among processes, and hands back their results in order.

The standard pools cannot end a busy worker, and may wait for ever for one that was killed.
Threads gain nothing on small queries, which are mostly Python (`make bench`).
"""

import multiprocessing
import os
import signal
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any, TypeVar

from hvgraph.errors import SolverError

Done = TypeVar("Done")

# A forked worker starts with the graph and the compiled kernels. Only Linux forks safely.
START_METHOD = "fork" if sys.platform == "linux" else "spawn"
_LARGEST_BATCH = 8
_LEAST_BATCHES_A_JOB = 32
# Results that wait behind a slow one take memory.
_MOST_BATCHES_AHEAD = 256


class WorkerError(SolverError):
    pass


@contextmanager
def in_order(work: Callable[[int], Done], count: int, jobs: int) -> Iterator[Iterator[Done]]:
    """Give `work(0)`, `work(1)` and so on. What it raises is raised here, when its turn comes."""
    if jobs == 1:
        yield map(work, range(count))
        return
    with _in_processes(work, count, jobs) as results:
        yield results


def in_a_new_process(call: Callable[[], Done]) -> Done:
    with _in_processes(partial(_ignoring_its_number, call), 1, 1) as results:
        return next(results)


def _ignoring_its_number(call: Callable[[], Done], _: int) -> Done:
    return call()


@contextmanager
def _in_processes(work: Callable[[int], Done], count: int, jobs: int) -> Iterator[Iterator[Done]]:
    context: Any = multiprocessing.get_context(START_METHOD)
    workers: dict[Connection, BaseProcess] = {}
    try:
        for _ in range(jobs):
            ours, theirs = context.Pipe()
            with theirs:
                process = context.Process(target=_serve, args=(work, theirs), daemon=True)
                try:
                    process.start()
                except OSError as error:
                    raise WorkerError(f"a worker process could not start ({error})") from None
            workers[ours] = process
        yield _gathered(workers, count)
    finally:
        for connection, process in workers.items():
            process.kill()
            process.join()
            connection.close()


def _gathered(workers: dict[Connection, BaseProcess], count: int) -> Iterator[Any]:
    size = min(max(count // (_LEAST_BATCHES_A_JOB * len(workers)), 1), _LARGEST_BATCH)
    batches = [range(start, min(start + size, count)) for start in range(0, count, size)]
    # Each has a batch in reserve. One that slept between two would often wake on a busy core.
    idle, sent = [*workers] * 2, 0
    busy: dict[Connection, deque[int]] = {connection: deque() for connection in workers}
    done: dict[int, tuple[list[Any], Exception | None]] = {}
    for turn in range(len(batches)):
        while True:
            while idle and sent < min(len(batches), turn + _MOST_BATCHES_AHEAD):
                with suppress(OSError):  # a dead worker shows when its answer is due
                    idle[-1].send(batches[sent])
                busy[idle.pop()].append(sent)
                sent += 1
            if turn in done:
                break
            ready = wait([connection for connection, due in busy.items() if due])
            for connection in [each for each in ready if isinstance(each, Connection)]:
                done[busy[connection].popleft()] = _received(connection, workers[connection])
                idle.append(connection)
        results, error = done.pop(turn)
        yield from results
        if error is not None:
            raise error


def _received(connection: Connection, process: BaseProcess) -> Any:
    try:
        return connection.recv()
    except (EOFError, OSError):
        process.join()
        status = process.exitcode or 0
        cause = f"signal {-status}" if status < 0 else f"status {status}"
        raise WorkerError(f"a worker process ended with {cause}") from None


def _serve(work: Callable[[int], Any], connection: Connection) -> None:
    signal.set_wakeup_fd(-1)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            connection.send(_attempted(work, connection.recv()))


def _attempted(work: Callable[[int], Done], batch: range) -> tuple[list[Done], Exception | None]:
    results = []
    try:
        for number in batch:
            results.append(work(number))
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        return results, error
    return results, None


def _exit_with_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)

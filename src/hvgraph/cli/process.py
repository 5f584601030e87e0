"""How the program behaves as a process: its streams, its exit status, and Ctrl-C."""

import atexit
import gc
import io
import os
import signal
import socket
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import IntEnum
from typing import NoReturn

_GRACE_SECONDS = 0.4
_CLEAR_LINE_AND_SHOW_CURSOR = b"\r\x1b[2K\x1b[?25h"


class ExitStatus(IntEnum):
    ANSWERED = 0
    INFEASIBLE = 1
    BAD_INPUT = 2
    STOPPED = 3
    FAILED = 4
    INTERRUPTED = 130


def spare_the_collector() -> None:
    """Imports make many objects and little garbage. Looking for it would double a short run."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def use_one_blas_thread() -> None:
    """No solver calls BLAS, whose idle threads spin while NumPy is imported."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def prepare_streams() -> None:
    """Write an escape such as \\xc9 for a character that the locale lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


@contextmanager
def reporting_bugs() -> Iterator[None]:
    """Give an unforeseen failure its own exit status: Python's would mean "infeasible"."""
    try:
        yield
    except Exception as error:
        if os.environ.get("HVGRAPH_TRACEBACK"):
            traceback.print_exc()
        print(
            f"Error: hvgraph failed unexpectedly ({error!r}). Please report this as a bug, with "
            "the traceback that HVGRAPH_TRACEBACK=1 shows.",
            file=sys.stderr,
        )
        sys.exit(ExitStatus.FAILED)


@contextmanager
def stopping_on_interrupt() -> Iterator[None]:
    """Make Ctrl-C end the process soon and quietly, whatever it is doing.

    KeyboardInterrupt gets a moment to unwind, which removes drafts and stops SCIP. But LLVM
    may delay it for seconds, and libraries swallow or replace it, so a thread has the last word.
    """
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        sys.unraisablehook = lambda _: None  # or LLVM's callbacks would print a traceback
        raise KeyboardInterrupt

    def watch() -> None:
        while receiver.recv(1)[0] != signal.SIGINT:
            pass
        time.sleep(_GRACE_SECONDS)
        _leave()

    # A job that a script starts in the background is meant to ignore Ctrl-C.
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        receiver, sender = socket.socketpair()
        sender.setblocking(False)
        signal.set_wakeup_fd(sender.detach())
        signal.signal(signal.SIGINT, interrupt)
        threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        if interrupted:
            _leave()
        signal.signal(signal.SIGINT, lambda *_: _leave())  # nothing is left to unwind


def _leave() -> NoReturn:
    with suppress(OSError):
        if os.isatty(2):
            os.write(2, _CLEAR_LINE_AND_SHOW_CURSOR)
    os._exit(ExitStatus.INTERRUPTED)

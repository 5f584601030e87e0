"""Spares local jobs most of their start-up: a process with NumPy and Numba loaded forks for each.

The process that Snakemake starts only stands in for that fork, which ends with it. Each fork
imports hvgraph's stages itself, so it runs the code that is on disk.
"""

import atexit
import fcntl
import gc
import json
import os
import select
import signal
import socket
import sys
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

_ADDRESS = "HVGRAPH_FORK_SERVER"
_STREAMS = 0, 1, 2
_BEGUN = b"!"


def start() -> None:
    """Serve this process's children for as long as it lives."""
    import shutil
    import subprocess
    import tempfile

    from hvgraph.processes.child import python_calling
    from hvgraph.processes.pool import START_METHOD

    if START_METHOD != "fork":
        return
    # Without a server, as when the address is too long, jobs only start more slowly.
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        folder = tempfile.mkdtemp(prefix="hvgraph-")  # which only this user may enter
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        listener.bind(address := f"{folder}/{os.getpid()}")
        listener.listen()
        server = subprocess.Popen(
            [*python_calling(serve), str(listener.fileno())],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            pass_fds=[listener.fileno()],
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},  # as Snakemake sets it for each job
        )
        atexit.register(server.communicate)
        os.environ[_ADDRESS] = address


def run_in_a_fork() -> int | None:
    """Hand over this process's job, and return its exit status. None if no fork takes it."""
    address = os.environ.get(_ADDRESS, "")
    # The address ends in Snakemake's process id, and only its own children may use it. A cluster's
    # job inherits it too, but must stay within what it was allotted.
    if Path(address).name != str(os.getppid()):
        return None
    with socket.socket(socket.AF_UNIX) as fork:
        try:
            fork.connect(address)
            socket.send_fds(fork, [b" "], _STREAMS)
            fork.sendall(json.dumps([sys.argv, {**os.environ}, str(Path.cwd())]).encode() + b"\n")
            if fork.recv(1) != _BEGUN:
                return None
        except OSError:
            return None
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the fork too
        if status := fork.recv(1):
            return status[0]
    print("The job was killed, perhaps for lack of memory.", file=sys.stderr)
    return 1


def serve() -> None:
    """Until standard input closes."""
    on_interrupt = signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # so ended forks leave no zombies
    listener = socket.socket(fileno=int(sys.argv[1]))
    import numba, numpy.ma, platformdirs, psutil  # noqa: E401, F401, I001

    gc.freeze()  # or a fork's first collection would copy every page
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as stand_in:
            if not os.fork():
                listener.close()
                signal.signal(signal.SIGINT, on_interrupt)
                signal.signal(signal.SIGCHLD, signal.SIG_DFL)
                _run_for(stand_in)
    os._exit(0)


def _run_for(stand_in: socket.socket) -> NoReturn:
    status = 1
    try:
        _take_over(stand_in)
        from hvgraph.study.running.job import main

        status = main()
    except BrokenPipeError:
        pass  # the stand-in has ended
    except Exception as error:
        sys.excepthook(type(error), error, error.__traceback__)
    finally:
        with suppress(OSError):
            stand_in.sendall(bytes([status]))
        os._exit(status)


def _take_over(stand_in: socket.socket) -> None:
    for stream, given in enumerate(socket.recv_fds(stand_in, 1, len(_STREAMS))[1]):
        os.dup2(given, stream)
        os.close(given)
    sys.argv, environment, folder = json.loads(stand_in.makefile("rb").readline())
    os.environ.clear()
    os.environ.update(environment)
    os.chdir(folder)
    # Nothing more arrives but the end of the stand-in. That sends SIGIO, which is fatal.
    fcntl.fcntl(stand_in, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(stand_in, fcntl.F_SETFL, os.O_ASYNC)
    stand_in.sendall(_BEGUN)

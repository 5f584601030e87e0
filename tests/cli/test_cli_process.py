"""What only a process of its own can show."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from hvgraph import __version__
from hvgraph.solvers.kernels import COMPILING


def test_version(hvgraph):
    assert hvgraph("--version").stdout == f"hvgraph {__version__}\n"


@pytest.mark.parametrize("words", ["--help", "solve --help"])
def test_help_imports_nothing_heavy(start, words):
    text, log = start(*words.split(), PYTHONPROFILEIMPORTTIME="1").communicate()
    imported = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "Exit status" in text
    assert "typer" in imported
    assert not imported & {"numpy", "numba", "pandas", "matplotlib"}


def test_an_ascii_locale(start, table):
    file, *_ = table("from,to,a,b", "Évora,t,1,2")
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    process = start("solve", file, "--source", "Évora", "--target", "t", **locale)
    assert r"\xc9vora > t" in process.communicate()[0]
    assert process.returncode == 0


def test_a_closed_pipe(start, roads, tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    process = start("front", *roads, "--output", tmp_path / "a.csv", stdout=writer)
    os.close(writer)
    assert process.communicate()[1].strip() in ("", COMPILING)
    assert process.returncode == 0
    assert (tmp_path / "a.csv").exists()


def test_compilation_is_announced_and_can_be_interrupted(start, roads, tmp_path):
    # A child inherits "ignore" from a test run in the background, but never a handler.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = start("solve", *roads, NUMBA_CACHE_DIR=str(tmp_path), NUMBA_DISABLE_JIT="0")
    signal.signal(signal.SIGINT, previous)
    assert process.stderr.readline().strip() == COMPILING
    time.sleep(0.3)
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=1) == ("", "")
    assert process.returncode == 130


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_behind_standard_output(start, roads):
    with Path("/dev/full").open("w") as full:
        process = start("solve", *roads, stdout=full, PYTHONUNBUFFERED="1")
    assert "error: standard output cannot be written" in process.communicate()[1]
    assert process.returncode == 2


def test_a_bug_has_an_exit_status_of_its_own(roads):
    program = "import hvgraph.api, hvgraph.cli; hvgraph.api.Answer = None; hvgraph.cli.main()"
    command = [sys.executable, "-c", program, "solve", *map(str, roads)]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode == 4 and "bug" in run.stderr and "Traceback" not in run.stderr

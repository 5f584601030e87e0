import os
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from hvgraph.cli.app import app


@pytest.fixture
def hvgraph():
    """Run the command line in this process."""
    return lambda *words: CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


@pytest.fixture
def start():
    """Start the command line as a process of its own."""
    processes = []

    def start(*words, stdout=subprocess.PIPE, **environment):
        command = [sys.executable, "-m", "hvgraph", *map(str, words)]
        streams = {"stdout": stdout, "stderr": subprocess.PIPE, "text": True}
        processes.append(subprocess.Popen(command, env=os.environ | environment, **streams))
        return processes[-1]

    yield start
    for process in processes:
        with process:
            process.kill()


@pytest.fixture
def roads():
    """The arguments of the example."""
    file = Path(__file__).parents[2] / "examples/roads.csv"
    return [file, "--source", "Alder", "--target", "Harbour"]


@pytest.fixture
def table(tmp_path):
    """Write a table, and return the arguments for a path from s to t in it."""

    def table(*rows):
        file = tmp_path / "graph.csv"
        file.write_text("\n".join(rows), encoding="utf-8")
        return [file, "--source", "s", "--target", "t"]

    return table


@pytest.fixture
def ladder(table):
    """Paths of 31 nodes, and a front of 31 points."""
    nodes = ["s", *(f"n{k}" for k in range(1, 30)), "t"]
    rows = [f"{nodes[k]},{nodes[k + 1]},{costs}" for k in range(30) for costs in ("1,2", "2,1")]
    return table("from,to,a,b", *rows)


@pytest.fixture
def doubling(table):
    """A front of 2^20 points, which no search finds before it first looks at its limits."""
    nodes = ["s", *(f"n{k}" for k in range(1, 20)), "t"]
    rows = [
        f"{nodes[k]},{nodes[k + 1]},{costs}"
        for k in range(20)
        for costs in (f"{2**k},0", f"0,{2**k}")
    ]
    return table("from,to,a,b", *rows)

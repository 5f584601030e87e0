import csv
import os
import subprocess
import sys
from pathlib import Path

import pytest


def test_the_printed_command_gives_a_report_with_both_methods(hvgraph, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    made = hvgraph("new", "Ana's paper")
    (command,) = (line for line in made.stdout.splitlines() if line.startswith("  cd "))
    run = subprocess.run(command, shell=True, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    assert "thesis" not in run.stdout + run.stderr

    results = tmp_path / "Ana's paper/results/study"
    with (results / "runs.csv").open() as text:
        runs = list(csv.DictReader(text))
    assert [run["status"] for run in runs if run["method"] == "mine"] == ["optimal"] * 12
    assert "feasible" in {run["status"] for run in runs if run["method"] == "theirs"}
    assert not {"wrong", "error"} & {run["status"] for run in runs}
    page = (results / "report.html").read_text()
    assert "Two methods against" in page and "theirs" in page


@pytest.mark.parametrize("target", [".", "notes.txt", "notes.txt/study"])
def test_nothing_is_overwritten(hvgraph, tmp_path, target):
    (tmp_path / "notes.txt").write_text("mine")
    assert hvgraph("new", tmp_path / target).exit_code == 2
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]

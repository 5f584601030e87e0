import csv
import os
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.slow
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


@pytest.mark.slow
def test_the_study_of_fronts_draws_quality_against_time(hvgraph, tmp_path):
    hvgraph("new", tmp_path)
    command = [sys.executable, "-m", "hvgraph", "reproduce", "--configfile", "fronts.yaml"]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    with (tmp_path / "results/fronts/figures/comparison/quality-paths.csv").open() as text:
        ratios = {row["method"]: float(row["hypervolume_ratio"]) for row in csv.DictReader(text)}
    assert (
        1 == ratios["auto"] > ratios["thinning (eps=0.003)"] > ratios["thinning (eps=0.05)"] > 0.9
    )


@pytest.mark.parametrize("target", [".", "notes.txt", "notes.txt/study"])
def test_nothing_is_overwritten(hvgraph, tmp_path, target):
    (tmp_path / "notes.txt").write_text("mine")
    assert hvgraph("new", tmp_path / target).exit_code == 2
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]

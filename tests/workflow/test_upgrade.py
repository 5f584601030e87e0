"""What becomes of finished runs when only the code has changed."""

import shutil

import pytest
import yaml
from project import ROOT

pytestmark = pytest.mark.slow

RELEASED = ROOT / "tests/released/format-1"
RUNS = ("timed", "scip", "representations")


@pytest.fixture
def upgraded(fresh):
    """The run that 6cbe8eb stored, under today's code."""
    shutil.copytree(RELEASED / "results", fresh.folder / "results")
    fresh.overlay = yaml.safe_load((RELEASED / "config.yaml").read_text())
    return fresh


def stored(project):
    files = (file for run in RUNS for file in project.folder.glob(f"results/*/{run}/**/*.json"))
    return {file: file.read_bytes() for file in files}


def test_the_runs_that_an_upgrade_would_redo_are_announced(upgraded):
    output = upgraded.run("--dry-run", preset=None)
    assert "only because hvgraph's code has changed" in output and "keep_finished" in output


def test_runs_of_the_release_are_kept_and_still_checked(upgraded):
    before, values = stored(upgraded), upgraded.values("tiny")
    upgraded.overlay["keep_finished"] = True
    output = upgraded.run("cross_check", "--forcerun", "make_instances", preset=None)
    assert "code has changed" not in output and stored(upgraded) == before
    assert sorted(upgraded.values("tiny")) == sorted(values)
    runs = upgraded.rows("runs.csv", "tiny")
    assert {(run["code"], run["kept"]) for run in runs} == {("0.1.0 (6cbe8eb)", "True")}

    file = upgraded.folder / "results/tiny/scip/square-16/0-1/ilp.0.json"
    file.write_text(file.read_text().replace('"edges": [', '"edges": [1, '))
    output = upgraded.run("cross_check", "--forcerun", "cross_check", preset=None, fails=True)
    assert "ilp at 100%: the solution is not a valid path" in output


def test_files_that_the_release_ran_one_to_a_batch_are_kept(fresh):
    released = RELEASED.with_name("format-1-files")
    for folder in ("results", "graphs"):
        shutil.copytree(released / folder, fresh.folder / folder)
    for name in ("a2.csv", "d.csv", "e.csv"):
        shutil.copy(released / "graphs/a.csv", fresh.folder / "graphs" / name)
    fresh.overlay = yaml.safe_load((released / "config.yaml").read_text()) | {"keep_finished": True}
    planned = fresh.planned("cross_check", preset=None)
    runs = {file for file in planned if file.startswith(RUNS) and "/" in file}
    assert runs == {"timed/mine/a2.csv/0-0.json", "timed/mine/d.csv+1/0-1.json"}


def test_only_runs_with_unchanged_settings_are_kept(finished):
    for file in ("solvers/thesis/integer_programs.py", "study/timing/rounds.py"):
        with (finished.folder / "src/hvgraph" / file).open("a") as source:
            source.write("\nEDITED = True\n")
    finished.overlay = {"keep_finished": True, "timing": {"repeat_seconds": 0.01}}
    stages = {file.split("/")[0] for file in finished.planned()}
    assert stages & {*RUNS} == {"timed", "representations"}


def test_a_study_of_format_2_is_kept_and_compared_on_its_own_clock(fresh):
    released = RELEASED.with_name("format-2")
    shutil.copytree(released, fresh.folder, dirs_exist_ok=True, ignore=lambda *_: ["config.yaml"])
    fresh.overlay = yaml.safe_load((released / "config.yaml").read_text()) | {"keep_finished": True}
    before, values = stored(fresh), fresh.values("own")
    fresh.run("tables", "--forcerun", "make_instances", preset=None)
    assert stored(fresh) == before and fresh.values("own") == values
    speedups = fresh.rows("tables/table_speedups.csv", "own")
    assert {(row["method"], row["clock"]) for row in speedups} >= {("mine", "stored")}


@pytest.fixture
def format_3(fresh):
    released = RELEASED.with_name("format-3")
    shutil.copytree(released, fresh.folder, dirs_exist_ok=True, ignore=lambda *_: ["config.yaml"])
    fresh.overlay = yaml.safe_load((released / "config.yaml").read_text()) | {"keep_finished": True}
    return fresh


def test_a_study_of_format_3_is_kept_even_under_wider_limits(format_3):
    before, values = stored(format_3), format_3.values("kept")
    format_3.overlay["scip"]["cutoff"] = 7200
    format_3.overlay["paths"]["sets"][0]["scip"]["memory_mb"] = 2500
    format_3.overlay["timing"]["memory_mb"] = 9000
    format_3.run("cross_check", preset=None)
    assert stored(format_3) == before and format_3.values("kept") == values
    assert {run["kept"] for run in format_3.rows("runs.csv", "kept")} == {"True"}
    unused = format_3.run("unused_records", preset=None)
    assert "kept/fronts/square-9/0-1.json" in unused and "kept/timed" not in unused


def test_a_new_value_and_seed_take_over_the_runs_of_format_3(format_3):
    format_3.overlay["methods"]["mine"] |= {"parameters": {"size": [1, 2]}, "seeds": 3}
    format_3.run("cross_check", preset=None)
    runs = [run for run in format_3.rows("runs.csv", "kept") if run["set"] == "files"]
    kept = [(run["method"], run["seed"]) for run in runs if run["kept"] == "True"]
    assert sorted(kept) == sorted([("mine (size=1)", "1"), ("mine (size=1)", "2")] * 3)


def test_a_record_of_format_3_survives_being_asked_for_under_other_settings(format_3):
    target = "results/kept/scip/square-9/0-1/ilp.0.json"
    before = (format_3.folder / target).read_text()
    assert "Jobs due: 0." in format_3.run(target, preset=None)
    format_3.run(target, "--config", "seed=7", preset=None)
    assert (format_3.folder / target).read_text() != before
    assert not any("scip" in file for file in format_3.planned(preset=None))

"""The workflow as released: config keys, presets, targets and rule names."""

import subprocess
import sys
from pathlib import Path

import pytest
from internals import planned_sets
from project import ROOT

HERE = Path(__file__).parent
TARGETS = {
    *("all", "downloads", "instances", "efficient_sets", "reference_points", "timed_runs"),
    *("scip_runs", "representations", "cross_check", "tables", "figures", "report", "partial"),
}
RULES = {
    *("download_file", "make_instances", "enumerate_fronts", "choose_references"),
    *("time_method", "run_scip", "record_too_large", "choose_k_points"),
}


@pytest.fixture(autouse=True)
def away_from_any_results(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_targets_and_rules():
    command = [sys.executable, "-m", "snakemake", "--snakefile", ROOT / "Snakefile", "--list-rules"]
    listing = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert {line.split(" ")[0] for line in listing.splitlines()} >= TARGETS | RULES


def test_a_config_with_every_key_is_valid(tmp_path):
    (tmp_path / "graphs").mkdir()
    for name in ("a.csv", "a-d.gr", "a-t.gr"):
        (tmp_path / "graphs" / name).touch()
    assert planned_sets(HERE / "every-key.yaml") == {
        *("square-9", "complete-5", "generated", "tables", "pairs", "downloaded"),
        *("scaling-square-16", "trees-square-9", "published"),
    }


@pytest.mark.parametrize(
    ("preset", "a_set"), [("smoke", "square-16"), ("laptop", "square-49"), ("public", "DC1")]
)
def test_presets(preset, a_set):
    assert a_set in planned_sets(ROOT / f"presets/{preset}.yaml")


def test_the_stored_runs_config_is_valid():
    sets = {"square-16", "trees-complete-5", "trees-complete-40"}
    assert planned_sets(HERE / "format-1/config.yaml") == sets

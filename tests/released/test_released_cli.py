"""The command line as released: commands, flags, JSON fields, CSV columns and exit statuses."""

import csv
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from internals import app
from project import ROOT
from typer.main import get_command
from typer.testing import CliRunner

ROADS = [ROOT / "examples/roads.csv", "--source", "Alder", "--target", "Harbour"]
SHARED_FLAGS = {
    *("--source", "--target", "--tree", "--costs", "--undirected"),
    *("--method", "--time-limit", "--memory-limit", "--json", "--output", "--plot"),
    *("--format", "--endpoints", "--encoding", "--delimiter", "--decimal"),
    *("--header", "--no-header"),
}
FLAGS = {
    "solve": {*SHARED_FLAGS, "--reference", "--weighted-sum", "--chebyshev", "--epsilon"},
    "front": SHARED_FLAGS,
    "represent": {*SHARED_FLAGS, "-k", "--reference"},
    "reproduce": {"--preset"},
}
JSON_FIELDS = {
    *("status", "solutions", "value", "bound", "reference", "ideal", "nadir"),
    *("order", "contributions", "notes", "stats"),
}
CSV_COLUMNS = {
    "solve": ["minutes", "toll", "status", "edges", "nodes"],
    "front": ["minutes", "toll", "status", "edges", "nodes"],
    "represent -k 3": ["minutes", "toll", "chosen", "adds", "status", "edges", "nodes"],
}


def hvgraph(*words):
    return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)


@pytest.mark.parametrize("command", FLAGS)
def test_flags(command):
    parameters = get_command(app).commands[command].params
    offered = {flag for each in parameters for flag in (*each.opts, *each.secondary_opts)}
    assert FLAGS[command] <= offered


@pytest.mark.parametrize(
    ("flag", "typed", "value"),
    [
        ("--reference", "90,15", 150),
        ("--weighted-sum", "1,1", 52),
        ("--chebyshev", "1,3", 27),
        ("--epsilon", "min,8", 75),
        ("--epsilon", "65,min", 9),
    ],
)
def test_scalarizations(flag, typed, value):
    assert json.loads(hvgraph("solve", *ROADS, flag, typed, "--json").stdout)["value"] == value


def test_a_second_file(tmp_path):
    files = [tmp_path / "3.gr", tmp_path / "4.gr"]
    for file in files:
        file.write_text(f"p sp 2 1\na 1 2 {file.stem}\n")
    answer = json.loads(hvgraph("solve", *files, "--source", 1, "--target", 2, "--json").stdout)
    assert answer["solutions"][0]["costs"] == [3, 4]


@pytest.mark.parametrize("command", CSV_COLUMNS)
def test_json_fields(command, tmp_path):
    printed = hvgraph(*command.split(), *ROADS, "--json", "--output", tmp_path / "answer.json")
    answer = json.loads(printed.stdout)
    assert answer == json.loads((tmp_path / "answer.json").read_text())
    assert answer.keys() >= JSON_FIELDS
    assert answer["solutions"][0].keys() >= {"costs", "edges", "nodes"}
    assert "total_seconds" in answer["stats"]


@pytest.mark.parametrize("command", CSV_COLUMNS)
def test_csv_columns(command, tmp_path):
    hvgraph(*command.split(), *ROADS, "--output", tmp_path / "answer.csv")
    rows = list(csv.DictReader((tmp_path / "answer.csv").read_text().splitlines()))
    assert [column for column in rows[0] if column in CSV_COLUMNS[command]] == CSV_COLUMNS[command]
    (best,) = (row for row in rows if row["minutes"] == "65")
    assert (best["toll"], best["status"]) == ("9", "optimal")
    assert json.loads(best["edges"]) == [1, 5, 12, 10]
    assert json.loads(best["nodes"]) == ["Alder", "Cairn", "Fern", "Elm", "Harbour"]


@pytest.mark.parametrize(("kind", "mark"), [("png", b"PNG"), ("pdf", b"%PDF"), ("svg", b"<svg")])
def test_kinds_of_plot(kind, mark, tmp_path):
    hvgraph("solve", *ROADS, "--plot", tmp_path / f"box.{kind}")
    assert mark in (tmp_path / f"box.{kind}").read_bytes()[:500]


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ([], 0),
        (["--reference", "1,1"], 1),
        (["--costs", "minutes,absent"], 2),
        (["--output", ROOT / "README.md/answer.csv"], 2),
        (["--method", "ilp", "--memory-limit", "1"], 3),
    ],
)
def test_exit_statuses(words, status):
    assert hvgraph("solve", *ROADS, *words).exit_code == status


def test_exit_status_after_ctrl_c(tmp_path):
    pipe = tmp_path / "graph.csv"
    os.mkfifo(pipe)
    command = [sys.executable, "-m", "hvgraph", "solve", pipe, "--tree"]
    # Opening the pipe waits until the command is reading it.
    with subprocess.Popen(command) as process, pipe.open("w"):
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130


@pytest.mark.parametrize(
    ("preset", "files"),
    [
        ("smoke", ["smoke.yaml"]),
        ("laptop", ["laptop.yaml"]),
        ("public", ["public.yaml"]),
        ("thesis", []),
    ],
)
def test_reproduce_hands_presets_and_options_to_snakemake(preset, files, monkeypatch):
    command = []
    monkeypatch.setattr(os, "execv", lambda program, words: command.extend(words))
    assert hvgraph("reproduce", "--preset", preset, "--dry-run").exit_code == 0
    assert {"--snakefile", "--dry-run"} <= set(command)
    assert [Path(word).name for word in command if word.endswith(".yaml")] == files

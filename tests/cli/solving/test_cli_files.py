import csv
import errno
import json
import os

import pytest


def test_json_output_is_what_json_prints(hvgraph, roads, tmp_path):
    run = hvgraph("front", *roads, "--json", "--output", tmp_path / "front.JSON")
    assert (tmp_path / "front.JSON").read_text() == run.stdout


def test_csv_output_is_safe_in_a_spreadsheet(hvgraph, table, tmp_path):
    words = table("from,to,=a,é", "s,=1+1,1,0.5", "=1+1,t,1,2")
    hvgraph("solve", *words, "--output", tmp_path / "out.csv")
    header, row = csv.reader((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines())
    assert header == ["\ufeff'=a", "é", "status", "edges", "nodes"]
    assert row[:4] == ["2", "2.5", "optimal", "[0, 1]"]
    assert json.loads(row[4]) == ["s", "=1+1", "t"]


@pytest.mark.parametrize(
    ("flag", "name", "cause"),
    [
        ("--output", "out.xlsx", ".json or .csv"),
        ("--plot", "out", ".png, .pdf or .svg"),
        ("--output", "missing/out.csv", "no folder"),
        ("--plot", "folder.png", "not a file"),
        ("--output", "graph.csv", "overwrite the input"),
        ("--plot", "link.svg", "overwrite the input"),
        pytest.param("--output", "x" * 300 + ".csv", "cannot be written", id="long"),
    ],
)
def test_bad_destinations_are_refused_before_reading(hvgraph, table, tmp_path, flag, name, cause):
    words = table("not a graph")
    (tmp_path / "folder.png").mkdir()
    (tmp_path / "link.svg").symlink_to(words[0])
    run = hvgraph("solve", *words, flag, tmp_path / name)
    assert (run.exit_code, run.stdout) == (2, "")
    assert cause in run.stderr


def test_a_failed_write_loses_nothing(hvgraph, ladder, tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (folder := tmp_path / "out").mkdir()
    (folder / "old.csv").write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    run = hvgraph("solve", *ladder, "--output", folder / "old.csv")
    assert run.exit_code == 2
    assert "No space left" in run.stderr
    assert "n14 > n15 > n16" in run.stdout
    assert [file.read_text() for file in folder.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("words", "name", "signature", "status"),
    [
        ("solve", "a.png", b"\x89PNG", 0),
        ("front", "a.pdf", b"%PDF", 0),
        ("solve --reference 1,1", "a.svg", b"<?xml", 1),
    ],
)
def test_plots(hvgraph, roads, tmp_path, words, name, signature, status):
    assert hvgraph(*words.split(), *roads, "--plot", tmp_path / name).exit_code == status
    assert (tmp_path / name).read_bytes().startswith(signature)


def test_a_plot_owns_up_to_a_partial_front(hvgraph, doubling, tmp_path, monkeypatch):
    monkeypatch.setattr("hvgraph.cli.solving.run.SCENERY_SECONDS", 0)
    assert (
        hvgraph("solve", *doubling, "--reference", "9,2e6", "--plot", tmp_path / "a.svg").exit_code
        == 0
    )
    assert "partial front" in (tmp_path / "a.svg").read_text(encoding="utf-8")

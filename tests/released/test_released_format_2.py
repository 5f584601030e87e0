"""A study with own methods that 2680cec stored, in format 2, still opens whole."""

import json
from pathlib import Path

from internals import app, read_instances, read_record
from test_released_records import holds
from typer.testing import CliRunner

RUN = Path(__file__).parent / "format-2/results/own"


def test_records_open_whole():
    files = [*RUN.glob("*/**/*.json")]
    assert len(files) == 4
    for file in files:
        stored, record = json.loads(file.read_text()), read_record(file)
        assert (stored["format"], stored["stamp"], stored["setup"]) == (
            2,
            record.stamp,
            record.setup,
        )
        assert holds(record.rows, stored["rows"]), file
    (instances,) = RUN.glob("instances/*/*.npz")
    assert [problem.graph.m for _, problem in read_instances(instances)] == [12, 12]


def test_only_own_methods_had_the_clock_call():
    (file,) = RUN.glob("timed/**/*.json")
    for row in read_record(file).rows:
        assert row.get("call_seconds") == (row["seconds"] if "own" in row else None)


def test_it_is_reported_with_its_speedups(tmp_path):
    run = CliRunner().invoke(app, ["report", str(RUN), "--output", str(tmp_path)])
    assert run.exit_code == 0 and "mine solved 2 of 2. Speedup" in run.stdout

"""A study that 6dc58d4 stored, in format 3, still opens whole."""

import json
from pathlib import Path

from internals import read_instances, read_record
from test_released_records import holds

RUN = Path(__file__).parent / "format-3/results/kept"


def test_records_open_whole():
    files = [*RUN.glob("[frst]*/**/*.json")]
    assert len(files) == 15
    for file in files:
        stored, record = json.loads(file.read_text()), read_record(file)
        assert (stored["format"], stored["stamp"]) == (3, record.stamp)
        assert holds(record.rows, stored["rows"]), file


def test_instances_open_whole():
    files = sorted(RUN.glob("instances/*/*.npz"))
    sizes = [problem.graph.m for file in files for _, problem in read_instances(file)]
    assert sizes == [1560, 3, 3, 24, 24]

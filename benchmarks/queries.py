"""Many queries on one graph: all targets by one search, and a table of pairs on two cores."""

import json
import random
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import mean

from scipy.sparse.csgraph import dijkstra

import hvgraph as hv
from benchmarks.measure import (
    against,
    at_least,
    check,
    data,
    heading,
    points,
    row,
    scipy_matrix,
    seconds,
)

ALL_TARGETS_UNITS = 30
PAIRS = 500
SPEEDUP = 1.6


def all_targets() -> None:
    folder = data("paths")
    heading("All targets: the mean of the sources", "Task", "Unit (ms)", "Units", "Target")
    graph = hv.read_graph(folder / "DC1")
    matrix, times = scipy_matrix(graph), []
    for query in json.loads((folder / "DC1.fronts.json").read_text()):
        search = partial(hv.fronts_from, graph, query["source"])
        check(points(search()[query["target"]]) == list(map(tuple, query["front"])), "DC1")
        unit = partial(dijkstra, matrix, indices=graph.position(query["source"]))
        times.append(seconds(unit, search))
    unit_time, spent = map(mean, zip(*times, strict=True))
    ratio = spent / unit_time
    row("`fronts_from`, DC1", 1e3 * unit_time, ratio, against(ratio, ALL_TARGETS_UNITS))


def many_pairs() -> None:
    file = data("paths") / "RI1"
    columns = "Task", "One job (s)", "Two jobs (s)", "Speed-up", "Target"
    heading(f"`hvgraph front --queries --json`, {PAIRS} random pairs on RI1", *columns)
    nodes, rng = hv.read_graph(file).nodes.tolist(), random.Random(1)
    pairs = [f"{rng.choice(nodes)},{rng.choice(nodes)}" for _ in range(PAIRS)]
    with tempfile.TemporaryDirectory() as folder:
        table, trivial = Path(folder, "pairs.csv"), Path(folder, "trivial.csv")
        table.write_text("\n".join(["source,target", *pairs]))
        trivial.write_text(f"source,target\n{pairs[0]}")
        runs = [partial(_run, file, *each) for each in ((trivial, 1), (table, 1), (table, 2))]
        start, one, two = seconds(*runs)
        check(_answers(runs[1]()) == _answers(runs[2]()), "two jobs on RI1")
    row("The whole command", one, two, one / two, "")
    speedup = (one - start) / (two - start)
    verdict = at_least(speedup, SPEEDUP)
    row("Less a command with one pair", one - start, two - start, speedup, verdict)


def _run(file: Path, table: Path, jobs: int) -> Path:
    output = table.with_suffix(f".{jobs}.jsonl")
    words = ["front", file, "--queries", table, "--jobs", jobs, "--json"]
    with output.open("w") as lines:
        run = subprocess.run([sys.executable, "-m", "hvgraph", *map(str, words)], stdout=lines)
    check(run.returncode in (0, 1), "the exit status on RI1")
    return output


def _answers(output: Path) -> list[object]:
    return [json.loads(line) | {"stats": None} for line in output.read_text().splitlines()]

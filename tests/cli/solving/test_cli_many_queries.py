"""Several targets, all targets, and a table of pairs."""

import csv
import json
import os
import signal
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from hvgraph.errors import InputError, SolverError
from hvgraph.processes import pool

ROADS = Path(__file__).parents[3] / "examples/roads.csv"
PAIRS = [("Alder", "Harbour"), ("Harbour", "Alder"), ("Dune", "Isle"), ("Alder", "Harbour")]
COMMANDS = [["solve"], ["solve", "--epsilon", "min,8"], ["front"], ["represent", "-k", 2]]

pytestmark = pytest.mark.filterwarnings("ignore:.*use of fork:DeprecationWarning")


@pytest.fixture
def queries(tmp_path):
    def queries(rows, header="source,target"):
        file = tmp_path / "pairs.csv"
        file.write_text("\n".join([header, *(",".join(map(str, row)) for row in rows)]), "utf-8")
        return ["--queries", file]

    return queries


def answers(run):
    return [json.loads(line) | {"stats": None} for line in run.stdout.splitlines()]


def alone(hvgraph, words, source, target):
    [answer] = answers(hvgraph(*words, "--source", source, "--target", target, "--json"))
    return {"source": source, "target": target} | answer


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("command", COMMANDS, ids=str)
def test_each_pair_gets_the_answer_that_it_would_alone(hvgraph, queries, command, jobs):
    run = hvgraph(*command, ROADS, *queries(PAIRS), "--json", "--jobs", jobs)
    assert answers(run) == [alone(hvgraph, [*command, ROADS], *pair) for pair in PAIRS]
    assert run.exit_code == 1  # nothing leads from Harbour


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("command", [*COMMANDS, ["front", "--reference", "70,12"]], ids=str)
def test_all_targets(hvgraph, command, jobs):
    run = hvgraph(*command, ROADS, "--source", "Dune", "--all-targets", "--json", "--jobs", jobs)
    targets = [answer["target"] for answer in answers(run)]
    assert len(set(targets)) == 9
    assert answers(run) == [alone(hvgraph, [*command, ROADS], "Dune", each) for each in targets]


def test_numbered_nodes_stay_numbers_and_rows_may_have_references(hvgraph, tmp_path, queries):
    (file := tmp_path / "graph").write_text("sp min 2 2\n1 1\n2 -1\n1 2 1 9\n1 2 9 1\n")
    rows = queries([(1, "2.0", 5, 10), (1, 2, 10, 5), (1, 2, "", "")], "source,target,r1,r2")
    found = answers(hvgraph("solve", file, *rows, "--json"))
    assert {(each["source"], each["target"]) for each in found} == {(1, 2)}
    assert [each["reference"] for each in found] == [[5, 10], [10, 5], [10, 10]]
    assert "own reference" in hvgraph("solve", file, *rows, "--weighted-sum", "1,1").stderr


def test_a_limit_holds_for_each_query_and_is_the_gravest_status(hvgraph, doubling, queries):
    rows = queries([("s", "t"), ("t", "s"), ("s", "n1")])
    run = hvgraph("front", doubling[0], *rows, "--time-limit", 0, "--json")
    assert [each["status"] for each in answers(run)][:2] == ["time_limit", "infeasible"]
    assert run.exit_code == 3


def test_files(hvgraph, queries, tmp_path):
    words = ["represent", "-k", 2, ROADS, *queries(PAIRS[:2]), "--output"]
    run = hvgraph(*words, tmp_path / "a.json", "--json")
    saved = json.loads((tmp_path / "a.json").read_text())
    assert saved == [json.loads(line) for line in run.stdout.splitlines()]

    hvgraph(*words, tmp_path / "a.csv")
    header, *rows = csv.reader((tmp_path / "a.csv").read_text().splitlines())
    assert ",".join(header) == "source,target,minutes,toll,chosen,adds,status,edges,nodes"
    assert [row[:7] for row in rows] == [
        ["Alder", "Harbour", "65", "9", "1", "150", "optimal"],
        ["Alder", "Harbour", "75", "6", "2", "45", "optimal"],
        ["Harbour", "Alder", "", "", "", "", "infeasible"],
    ]


def test_names_stay_text(hvgraph, table, tmp_path):
    file, *_ = table("from,to,a,b", "s,=1+1,1,2", "s,Évora,1,2")
    hvgraph("front", file, "--source", "s", "--all-targets", "--output", tmp_path / "a.csv")
    text = (tmp_path / "a.csv").read_text("utf-8")
    assert text.startswith("\ufeffsource,") and "\ns,'=1+1," in text


def test_a_few_queries_are_shown_whole(hvgraph, roads):
    run = hvgraph("solve", *roads, "--target", "Elm")
    assert run.stdout.startswith("From Alder to Harbour\n" + hvgraph("solve", *roads).stdout)
    assert "From Alder to Elm" in run.stdout
    assert run.stdout.endswith("2 queries: 2 optimal.\n") and run.exit_code == 0


def test_more_queries_get_a_row_each(hvgraph, queries):
    lines = hvgraph("front", ROADS, *queries(PAIRS * 15)).stdout.splitlines()
    assert lines[1].split() == ["Alder", "Harbour", "optimal", "7", "38", "0", "244"]
    assert lines[2].split() == ["Harbour", "Alder", "infeasible"]
    assert "(10 more)" in lines[26]
    assert "60 queries: 45 optimal, 15 infeasible." in lines


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--source Alder --target Elm --target Oak", "no node 'Oak'"),
        ("--all-targets", "--source is needed"),
        ("--source Alder --all-targets --target Elm", "either --target or --all-targets"),
        ("--tree --all-targets", "takes no --all-targets"),
        ("--source Alder --queries pairs.csv", "takes no --source"),
        ("--source Alder --all-targets --plot a.png", "--plot draws one query"),
        ("--source Alder --all-targets --jobs 0", "--jobs"),
        ("--source Alder --all-targets --jobs 2 --method x", "no method 'x'"),
        ("--queries pairs.csv", "pairs.csv, line 3: in roads.csv, the graph has no node 'Oak'"),
        ("--queries pairs.csv --output pairs.csv", "would overwrite the input"),
        ("--queries other.csv", "line 3: this query is for 'rails.csv'"),
        ("--queries none.csv", "none.csv"),
    ],
)
def test_bad_input_is_refused_before_any_answer(hvgraph, tmp_path, monkeypatch, words, message):
    monkeypatch.chdir(tmp_path)
    Path("pairs.csv").write_text("source,target\nAlder,Elm\nAlder,Oak")
    Path("other.csv").write_text("file,source,target\nroads.csv,Alder,Elm\nrails.csv,Alder,Elm")
    run = hvgraph("front", ROADS, *words.split(), "--json")
    assert (run.exit_code, run.stdout) == (2, "")
    assert message in run.stderr


def test_negative_costs(hvgraph, table):
    file, *_ = table("from,to,a,b", "s,m,-3,1", "m,t,1,-2", "s,t,0,-5", "t,u,1,1", "u,u,-1,0")
    words = ["front", file, "--allow-negative", "--json", "--source", "s", "--target", "t"]
    found = answers(hvgraph(*words, "--target", "m", "--jobs", 2))
    costs = [[each["costs"] for each in answer["solutions"]] for answer in found]
    assert costs == [[[-2, -1], [0, -5]], [[-3, 1]]]
    run = hvgraph(*words, "--target", "u")
    assert (run.exit_code, run.stdout) == (2, "") and "negative cycle" in run.stderr


def test_workers_that_are_not_forked(hvgraph, monkeypatch):
    words = ["front", ROADS, "--source", "Alder", "--all-targets", "--json"]
    monkeypatch.setattr(pool, "START_METHOD", "spawn")
    assert answers(hvgraph(*words, "--jobs", 2)) == answers(hvgraph(*words))


@pytest.mark.skipif(sys.platform != "linux", reason="the work is a closure, which needs a fork")
class TestWorkers:
    def test_results_come_in_order(self, monkeypatch):
        def work(number):
            time.sleep(0.05 * (number == 0))
            return number, os.getpid()

        monkeypatch.setattr(pool, "_MOST_BATCHES_AHEAD", 5)
        with pool.in_order(work, 500, 2) as results:
            numbers, processes = zip(*results, strict=True)
        assert numbers == tuple(range(500))
        assert len(set(processes)) == 2 and not any(map(psutil.pid_exists, set(processes)))

    def test_an_error_comes_in_its_turn(self):
        def work(number):
            if number >= 203:
                raise InputError(f"no {number}")
            return number

        done = []
        with pytest.raises(InputError, match="no 203"), pool.in_order(work, 500, 2) as results:
            done += results
        assert done == list(range(203))

    def test_a_killed_worker_ends_the_others(self):
        def work(number):
            time.sleep(60) if number == 0 else os.kill(os.getpid(), signal.SIGKILL)

        with pytest.raises(SolverError, match="signal 9"), pool.in_order(work, 2, 2) as results:
            list(results)


@pytest.mark.skipif((os.cpu_count() or 1) < 2, reason="one core gets one job")
@pytest.mark.parametrize("signal_number", [signal.SIGINT, signal.SIGKILL])
def test_no_worker_outlives_the_command(start, doubling, queries, tmp_path, signal_number):
    rows = queries([("s", "n1"), *[("s", "t")] * 50])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    words = ["--jobs", 2, "--json", "--output", tmp_path / "a.csv"]
    process = start("front", doubling[0], *rows, *words)
    signal.signal(signal.SIGINT, previous)
    assert json.loads(process.stdout.readline())["target"] == "n1"
    children = psutil.Process(process.pid).children()
    assert len(children) >= 2
    process.send_signal(signal_number)
    for child in children if signal_number == signal.SIGINT else ():
        with suppress(psutil.NoSuchProcess):
            child.send_signal(signal_number)  # as a terminal does
    # The pipes close only when every process that holds them has ended.
    assert "Traceback" not in process.communicate(timeout=10)[1]
    assert not (tmp_path / "a.csv").exists()
    if signal_number == signal.SIGINT:
        assert process.returncode == 130 and not list(tmp_path.glob(".*"))

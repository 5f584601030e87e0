import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from own_study import plan_for, run, runs_of

from hvgraph.errors import InputError

# At the reference (11, 11), the edges have the volumes 10, 25 and 10.
GRAPH = "source,target,a,b\nx,y,1,10\nx,y,6,6\nx,y,10,1\n"
FILES = {"name": "s", "folder": ".", "files": "g.csv"}
MARKUP = "=<b>a/b</b> & {x}"
FUNCTIONS = """
import itertools, os, subprocess, time
from neighbour import BEST

time.sleep(0.1)
calls = itertools.count()

def right(problem, reference):
    assert reference == (11, 11) and problem.graph.costs.tolist()[BEST] == [6, 6]
    return [BEST]

def slow(problem, reference):
    time.sleep(0.02 if next(calls) else 1.05)
    yield BEST

def wrong(problem, reference):
    print("<i>so\\0 sure</i>")
    return [0]

def tiring(problem, reference):
    return [BEST] if next(calls) < 3 else None

def crashing(problem, reference):
    raise ValueError("<i>no</i>")

def dying(problem, reference):
    os.kill(os.getpid(), 9)

def hanging(problem, reference):
    child = subprocess.Popen(["sleep", "600"], start_new_session=True)
    print("waiting", os.getpid(), child.pid)
    child.wait()

def hungry(problem, reference):
    held = b"x" * 200_000_000
    time.sleep(600)
"""
HUNGRY = "import time; held = b'x' * 200_000_000; time.sleep(600)"


def shell(script):
    return {"command": ["sh", "-c", script]}


def are_gone(pids):
    _, alive = psutil.wait_procs([psutil.Process(p) for p in pids if psutil.pid_exists(p)], 5)
    return all(each.status() == psutil.STATUS_ZOMBIE for each in alive)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("with spaces")
    for name, text in {"g.csv": GRAPH, "my way.py": FUNCTIONS, "neighbour.py": "BEST = 1"}.items():
        (folder / name).write_text(text)
    names = ("right", "slow", "wrong", "tiring", "crashing", "dying", "hanging", "hungry")
    methods = {f"python {name}": {"python": f"my way.py:{name}"} for name in names}
    methods |= {
        "python heuristic": {"python": "my way.py:wrong", "exact": False},
        "command right": shell("""echo '{"edges": [1], "seconds": 7}'; echo log >&2"""),
        "command slow": shell("sleep 0.02; echo 1"),
        "command wrong": shell("echo '<i>so sure</i>' >&2; echo 0"),
        "command crashing": shell("echo 1; echo '<i>no</i>' >&2; exit 3"),
        "command hanging": shell("sleep 600 & echo waiting $$ $! >&2; wait"),
        "command hungry": {"command": ["sh", "-c", f'"$0" -c "{HUNGRY}"; true', "{python}"]},
        "command heuristic": shell("echo 0") | {"exact": False},
        "command flooding": {"command": ["yes"]},
        "command chatty": shell("yes | head -c 30000000 >&2; echo 1"),
        MARKUP: shell("echo Found 1"),
    }
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        plan = plan_for(
            methods, entry=FILES, timing={"cutoff": 1.5, "memory_mb": 150, "repeat_seconds": 0.03}
        )
        return {name: row for name, (row,) in runs_of(plan).items()}


@pytest.mark.parametrize("kind", ["python", "command"])
@pytest.mark.parametrize(
    ("name", "status", "share", "fault", "output"),
    [
        ("right", "optimal", "1.0", "", ""),
        ("slow", "optimal", "1.0", "", ""),
        ("heuristic", "feasible", "0.4", "", ""),
        ("wrong", "wrong", "0.4", "a volume of 10, but the optimum is 25", "<i>so sure</i>"),
        ("crashing", "error", "", "It ", "<i>no</i>"),
        ("hanging", "time_limit", "", "stopped after 1.5 s", "waiting"),
        ("hungry", "memory_limit", "", "more than 150 MB", ""),
    ],
)
def test_each_outcome_is_recorded(runs, kind, name, status, share, fault, output):
    row = runs[f"{kind} {name}"]
    assert (row["own"], row["status"], row["share_of_optimum"]) == (kind, status, share)
    assert row["exact"] == str(name != "heuristic")
    assert fault in row["fault"] and bool(fault) == bool(row["fault"]) and output in row["output"]


@pytest.mark.parametrize("kind", ["python", "command"])
def test_a_hang_is_ended_with_its_child(runs, kind):
    assert are_gone([*map(int, runs[f"{kind} hanging"]["output"].split()[1:])])


@pytest.mark.parametrize("kind", ["python", "command"])
def test_our_clock_times_them_in_our_rounds(runs, kind):
    row = runs[f"{kind} slow"]
    assert 0.02 <= float(row["seconds"]) < 1  # so without the function's first call
    assert (
        int(runs[f"{kind} heuristic"]["repeats"]) > 1
        and row["timed_with"] == runs["auto"]["timed_with"]
    )


def test_a_commands_own_time_is_kept_apart(runs):
    row = runs["command right"]
    assert float(row["seconds"]) < float(row["reported_seconds"]) == 7
    assert (runs["auto"]["own"], runs["auto"]["exact"]) == ("", "True")


@pytest.mark.parametrize(
    ("name", "status", "fault"),
    [
        ("python tiring", "wrong", "On a repeat, it found no solution"),
        ("python dying", "error", "signal 9"),
        ("command flooding", "error", "more than any answer needs"),
        ("command chatty", "optimal", ""),
        (MARKUP, "error", "'Found' is not an edge number"),
    ],
)
def test_stranger_ways_to_fail(runs, name, status, fault):
    row = runs[name]
    assert row["status"] == status and fault in row["fault"] and len(row["output"]) < 3000
    assert not row["method"].startswith("=")


@pytest.mark.parametrize("section", ["paths", "trees"])
def test_three_costs_in_two_processes(section):
    Path("mine.py").write_text(
        "import hvgraph as hv\n"
        "def solve(problem, reference):\n"
        "    return hv.solve(problem, hv.Hypervolume(reference)).solutions[0].edges[::-1]\n"
    )
    entry = {"type": "square", "n": 9, "costs": 3, "instances": 2, "shares": [50, 100]}
    processes = 2 if section == "paths" else 1
    methods = {"mine": {"python": "mine.py:solve"}}
    runs = runs_of(plan_for(methods, section, entry, timing={"processes": processes}))
    answers = {name: [(row["status"], row["value"]) for row in runs[name]] for name in runs}
    assert answers["mine"] == answers["auto"] and len(answers["mine"]) >= 4
    assert len(runs["mine"][0]["seconds_by_process"].split()) == processes


@pytest.mark.parametrize(
    ("format", "expected"),
    [
        ("csv", "0 1 2.51,8 n=2 {} source,target,c1,c2 0,1,2.50,7 1,0,2.50,7 source,target,c2"),
        ("dimacs", "1 2 251,8 n=2 {} p sp 2 2 a 1 2 250 7 a 2 1 250 7 p sp 2 2 a 1 2 7"),
    ],
)
def test_what_a_command_is_given(format, expected):
    Path("g.csv").write_text("source,target,a,b\nx,y,2.5,7\nx,y,0.01,inf\n")
    script = 'echo "$@"; cat "{instance}" "{instance_2}"'
    command = ["sh", "-c", script, "", "{source}", "{target}", "{reference}", "n={nodes}", "{}"]
    entry = FILES | {"read": {"directed": False}}
    (row,) = runs_of(plan_for({"m": {"command": command, "format": format}}, entry=entry))["m"]
    assert " ".join(row["output"].split()).startswith(expected)


def test_a_file_that_cannot_be_imported_is_tried_once():
    Path("mine.py").write_text("print(1, file=open('log', 'a'))\nimport absent\ndef solve(): 0")
    entry = {"type": "square", "n": 4, "instances": 2}
    rows = runs_of(plan_for({"m": {"python": "mine.py:solve"}}, entry=entry))["m"]
    assert ["No module named 'absent'" in row["fault"] for row in rows] == [True, True]
    assert Path("log").read_text() == "1\n"


def test_a_method_may_not_change_while_it_runs():
    with pytest.raises(InputError, match=r"log\.txt is part of the method m, and changed"):
        runs_of(plan_for({"m": {"command": ["touch", "log.txt"]}}))


@pytest.mark.parametrize(
    ("ending", "process"), [(signal.SIGINT, 1), (signal.SIGTERM, 2), (signal.SIGKILL, 1)]
)
def test_nothing_outlives_the_job(folder, ending, process):
    # Each of the job's processes has a supervisor of its own, which is the command's parent.
    count = f"touch seen.$PPID; set -- seen.*; [ $# -lt {process} ] && exit"
    method = shell(f"{count}; sleep 600 & echo $$ $! > pids; wait")
    plan = plan_for({"m": method}, timing={"processes": 2})
    *earlier, job = plan.jobs()
    for each in earlier:
        run(each)
    command = [sys.executable, "-m", "hvgraph.study.stages", "time_method", "--output", "t.json"]
    command += ["--instances", job.inputs[0].path, "--references", job.inputs[1].path]
    command += ["--methods", json.dumps(job.settings["methods"][1]), "--part", "0", "0"]
    command += ["--task=optimum", "--cutoff=600", "--repeat-seconds=0", "--processes=2"]
    command += ["--keep-finished=false"]
    variables = os.environ | {"TMPDIR": str(folder)}
    with subprocess.Popen(command, env=variables) as running:
        while not (Path("pids").exists() and Path("pids").read_text()):
            assert running.poll() is None
            time.sleep(0.02)
        family = [each.pid for each in psutil.Process(running.pid).children(recursive=True)]
        running.send_signal(ending)
    assert len(family) == 2 + process and are_gone(family)
    assert [each.name for each in folder.glob("hvgraph-*") if "cores" not in each.name] == []

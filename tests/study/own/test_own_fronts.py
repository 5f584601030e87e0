import csv
import math
import random
from operator import le
from pathlib import Path

import pytest
from front_methods import GRAPH, METHODS, write_files
from own_study import plan_for, runs_of

import hvgraph as hv
from hvgraph.errors import InputError, SolverError
from hvgraph.study.checking.own_fronts import KnownFront, kept_fronts
from hvgraph.study.own import runners
from hvgraph.study.timing.attempt import Answer, Attempt
from hvgraph.study.timing.usage import Usage

FILES = {"name": "s", "folder": ".", "files": "g.csv"}


def shell(script, **more):
    return {"command": ["sh", "-c", script], **more}


def front_plan(methods, section="paths", entry=FILES, study=(), **more):
    return plan_for(methods, section, entry, **{section: {"task": "front", **dict(study)}}, **more)


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("with spaces")
    write_files(folder)
    methods = METHODS | {
        "rough": {"method": "auto", "parameters": {"gap": [0, 0.7]}},
        "published": shell(
            'head -q -n 2 "$@" > "{scratch}/seen"; printf "cost [%s]\\n" 10,10 60,6 100,1 '
            '> "{scratch}/front"; echo "time: 9"; echo "time: 0.5 expanded: 7 heap: 3" >&2',
            format="dimacs",
            answer={"file": "{scratch}/front", "pattern": r"cost \[(.*)\]"},
            measures={"seconds": r"time: (\S+)", "expanded": r"expanded: (\d+)", "heap": r"p: (.)"},
        ),
        "logging": shell("echo go; echo '> 1 10' >&2; echo '> 6;6'", answer={"pattern": "^> (.*)"}),
        "fileless": shell("echo 1 10", answer={"file": "{scratch}/front"}),
        "obedient": shell("sleep {cutoff}; echo 6 6; printf '10 1'"),
        "dominated": shell("printf '1 10\\n6 6\\n10 1\\n7 7\\n'"),
        "short": shell("echo 1"),
        "between": shell("echo 6.55 6", exact=False),
        "empty": shell("true", exact=False),
        "false solution": shell("""echo '{"points": [[7, 7]], "solutions": [[1]]}'""", exact=False),
    }
    methods["published"]["command"] += ["", "{instances}"]
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        plan = front_plan(methods, timing={"cutoff": 1})
        found = runs_of(plan)
        found["points.csv"] = [*csv.DictReader(Path("points.csv").read_text().splitlines())]
        return found


@pytest.mark.parametrize(
    ("name", "status", "points", "fault"),
    [
        ("auto", "optimal", 3, ""),
        ("right", "optimal", 3, ""),
        ("published", "optimal", 3, ""),
        ("rough (gap=0)", "optimal", 3, ""),
        ("incomplete", "wrong", 2, "The first that it misses is (6, 6)."),
        ("logging", "wrong", 2, "The first that it misses is (10, 1)."),
        ("lying", "wrong", 2, "No solution is as good as its (5, 6)."),
        ("dominated", "wrong", 4, "Its (7, 7) is dominated."),
        ("short", "wrong", "", "(1), but the graph has 2 costs"),
        ("between", "wrong", "", "(6.55, 6), which no sum"),
        ("false solution", "wrong", "", "(7, 7), but that solution costs (6, 6)"),
        ("fileless", "error", "", "wrote no file {scratch}/front"),
        ("empty", "infeasible", 0, ""),
        ("stopped", "time_limit", 1, "stopped after 1 s"),
        ("stopped function", "time_limit", 1, "stopped after 1 s"),
        ("obedient", "time_limit", 1, "stopped after 1 s"),
    ],
)
def test_each_outcome_is_recorded(runs, name, status, points, fault):
    (row,) = runs[name]
    assert (row["task"], row["status"], row["points"]) == ("front", status, str(points))
    assert fault in row["fault"] and bool(fault) == bool(row["fault"])
    assert bool(row["epsilon"]) == (status not in ("wrong", "error"))


@pytest.mark.parametrize("name", ["stopped", "stopped function", "obedient"])
def test_a_stopped_method_is_scored_on_its_whole_lines(runs, name):
    # From the reference (10.1, 11), the front covers 26 and the point (6, 6) covers 20.5.
    (row,) = runs[name]
    assert float(row["hypervolume_ratio"]) == pytest.approx(20.5 / 26)
    assert (float(row["epsilon"]), float(row["igd_plus"])) == pytest.approx((6, 10 / 3))


def test_parameters_and_seeds_give_a_grid_of_runs(runs):
    for size in (1, 2):
        rows = runs[f"random (size={size})"]
        assert [row["seed"] for row in rows] == ["1", "2", "3"]
        assert {(r["status"], r["points"], r["variant_of"]) for r in rows} == {
            ("feasible", str(size), "random")
        }
        assert len({row["hypervolume_ratio"] for row in rows}) > 1
    (rough,) = runs["rough (gap=0.7)"]
    assert (rough["exact"], rough["status"]) == ("False", "feasible")
    assert float(rough["epsilon"]) <= 1.7


def test_measures_are_read_from_either_output(runs):
    (row,) = runs["published"]
    assert (row["reported_seconds"], row["expanded"], row["heap"]) == ("0.5", "7", "3")


@pytest.mark.parametrize("name", ["auto", "right", "published"])
def test_each_run_records_what_it_used(runs, name):
    (row,) = runs[name]
    assert 0 < float(row["cpu_seconds"]) < 1 and 0 < float(row["call_seconds"]) < 1
    assert 1 < float(row["peak_mb"]) < 1000 and float(row["load"]) >= 0


def test_the_points_of_one_instance_are_kept_for_the_figure(runs):
    drawn = [(r["method"], r["cost_1"], r["cost_2"]) for r in runs["points.csv"]]
    assert drawn[:3] == [("", "1", "10"), ("", "6", "6"), ("", "10", "1")]
    assert ("lying", "5", "6") in drawn


def test_trees_with_three_costs_in_mmst():
    script = (
        "import sys, hvgraph as hv\n"
        "for each in hv.front(hv.SpanningTree(hv.read_graph(sys.argv[1])), 'branch').solutions:\n"
        "    print(each.costs)"
    )
    methods = {"m": {"command": ["{python}", "-c", script, "{instance}"], "format": "mmst"}}
    entry = {"type": "complete", "n": 5, "costs": 3, "instances": 1, "correlations": [0]}
    runs = runs_of(front_plan(methods, "trees", entry))
    assert [(r["status"], r["points"]) for r in runs["m"]] == [("optimal", runs["auto"][0]["ef"])]


def test_an_optimum_with_a_gap_and_one_among_log_lines():
    Path("g.csv").write_text(GRAPH)
    methods = {
        "rough": {"method": "auto", "gap": 0.5},
        "logging": shell("echo 3 labels; echo edge 1", answer={"pattern": r"edge (\d+)"}),
    }
    runs = runs_of(plan_for(methods, entry=FILES))
    assert runs["logging"][0]["status"] == "optimal"
    (rough,) = runs["rough"]
    assert rough["status"] == "feasible" and 1 / 1.5 <= float(rough["share_of_optimum"]) <= 1


@pytest.mark.parametrize("seed", range(40))
def test_verdicts_agree_with_the_definitions(seed):
    rng, d = random.Random(seed), 2 + seed % 3
    base = 2**55 * (seed % 2)  # floats cannot tell such costs apart
    edges = [tuple(base + rng.randrange(4) for _ in range(d)) for _ in range(6)]
    problem = hv.ShortestPath(hv.Graph([0] * 6, [1] * 6, edges), 0, 1)
    front = [each.costs for each in hv.front(problem).solutions]
    other = tuple(base + rng.randrange(4) for _ in range(d))
    points = sorted({*rng.sample(front, len(front) - rng.randrange(2)), *[other][: seed % 4]})
    is_possible = all(any(all(map(le, f, p)) for f in front) for p in points)
    for exact, is_right in ((True, points == front), (False, is_possible)):
        row = {"exact": exact, "status": None, "answers": [{"points": points, "output": ""}]}
        found = KnownFront(problem, front).verdict(row)
        assert (found["status"] != "wrong") == is_right
    if is_possible and points and not base:
        ratio = lambda p, f: p / f if f else math.inf if p else 1  # noqa: E731
        epsilon = max(min(max(map(ratio, p, f)) for p in points) for f in front)
        assert found["epsilon"] == pytest.approx(max(epsilon, 1))


def test_float_sums_are_allowed_their_rounding_and_a_repeat_is_checked():
    graph = hv.Graph([0, 1, 0, 1], [1, 2, 1, 2], [(0.1, 1 / 3), (0.2, 1 / 7)] + [(0.7, 0.0)] * 2)
    problem = hv.ShortestPath(graph, 0, 2)
    front = sorted(tuple(graph.units[e.edges].sum(0).tolist()) for e in hv.front(problem).solutions)
    sums = [(0.1 + 0.2, 1 / 3 + 1 / 7), (0.7 + 0.2, 1 / 7), (0.7 + 0.1, 1 / 3), (1.4, 0.0)]

    def judged(*answers):
        attempts = [Attempt(Usage(1), Answer(points=each)) for each in answers]
        row = {"status": None} | kept_fronts(problem, {}, attempts)
        return KnownFront(problem, front).verdict(row)

    assert judged(sums)["status"] == "optimal"
    assert judged(sums, sums[1:])["fault"].startswith("On a repeat, it gave 3 points")


@pytest.mark.parametrize(
    ("method", "study", "message"),
    [
        (shell("cat {instance_3}"), {}, "the set s has a graph with 2 costs"),
        (shell("true", parameters={"eps": [1]}), {}, "Write {eps} in the command"),
        (shell("{seed}", parameters={"seed": [1]}), {}, "has the name of a placeholder"),
        (shell("true", measures={"status": "x"}), {}, "one of hvgraph's columns"),
        (shell("true", measures={"a": "("}), {}, "measures.a is not a regular expression"),
        (shell("true", answer={"file": "out.txt"}), {}, "answer.file must lie in {scratch}/"),
        (shell("true", answer={"file": "{instance}/out"}), {}, "answer.file must lie in"),
        (shell("true", answer={"file": "{scratch}/{x}"}), {}, "{x} is not one of"),
        (shell("true", files=["lib/*.so"]), {}, "matches 'lib/*.so'"),
        (shell("true", gap=0.1), {}, "gap is for a method"),
        (shell("true", answer={"pattern": "x"}), {"clock": "reported"}, "needs measures.seconds"),
        ({"method": "label"}, {}, "methods.m.method has 'label', not one of auto, martins"),
        ({"method": "martins", "gap": 0.1}, {}, "only auto takes a gap"),
        ({"method": "auto", "parameters": {"gap": ["x"]}}, {}, "the gap is 'x'"),
        (shell("true"), {"front": "none"}, "the task front needs one"),
    ],
)
def test_a_faulty_config_is_refused_before_any_job(method, study, message):
    Path("g.csv").write_text(GRAPH)
    with pytest.raises(InputError) as refusal:
        list(front_plan({"m": method}, study=study).check())
    assert message in str(refusal.value)


def test_files_names_what_else_reruns_a_method():
    def stamp():
        return front_plan({"m": shell("true", files=["lib/*.so", "data"])}).own["m"]["files"]

    stamps = set()
    for name in ("g.csv", "lib/a.so", "data/deep/b", "lib/a.so", "data/deep/b", "lib/other.txt"):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(GRAPH + "\n" * len(stamps))
        stamps |= {stamp()} if Path("data").exists() else set()
    assert len(stamps) == 3


def test_a_line_cut_short_is_no_point_though_a_log_follows():
    Path("g.csv").write_text(GRAPH)
    script = "echo go >&2; printf '> 6 6\\n> 1 1'; sleep 600"
    methods = {"m": shell(script, answer={"pattern": "^> (.*)"})}
    (row,) = runs_of(front_plan(methods, timing={"cutoff": 1}))["m"]
    assert (row["status"], row["points"]) == ("time_limit", "1")


@pytest.mark.parametrize(("first", "status"), [(0.1 + 0.2, "optimal"), (0.3, "wrong")])
def test_a_point_that_only_rounding_leaves_undominated_is_no_fault(first, status):
    problem = hv.ShortestPath(hv.Graph([0, 1, 0], [1, 2, 2], [(0.1, 1), (0.2, 1), (0.3, 5)]), 0, 2)
    attempts = [Attempt(Usage(1), Answer(points=[(0.3, 5), (first, 2)]))]
    row = {"status": None} | kept_fronts(problem, {}, attempts)
    assert KnownFront(problem, [(3, 2)]).verdict(row)["status"] == status


def test_a_crash_of_ours_beside_a_function_fails_the_job():
    Path("g.csv").write_text(GRAPH)
    Path("mine.py").write_text("def solve(problem, reference):\n    return [1]\n")
    plan = plan_for({"m": {"python": "mine.py:solve"}}, entry=FILES)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runners, "python_calling", lambda _: ["sh", "-c", "exit 3"])
        with pytest.raises(SolverError, match=r"auto failed.*status 3"):
            runs_of(plan)

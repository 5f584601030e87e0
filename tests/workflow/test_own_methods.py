import html
import shutil

import front_methods
import pytest

from hvgraph.study.finished.compare import compare_runs
from hvgraph.study.finished.run import opened

pytestmark = pytest.mark.slow

MINE = """
def solve(problem, reference):
    print("<script>sure</script>")
    return [{edge}]
"""
INSTANCE = "results/smoke/faults/1/instance.csv"
NAME = "=<b>mine</b> & $co_"


def test_own_methods_reach_the_report_and_an_edit_reruns_them(fresh, tmp_path):
    (fresh.folder / "g.csv").write_text("source,target,a,b\nx,y,1,10\nx,y,6,6\nx,y,10,1\n")
    (fresh.folder / "mine.py").write_text(MINE.format(edge=0))
    fresh.only({"name": "s", "folder": ".", "files": "g.csv"})
    fresh.overlay["methods"] = {
        NAME: {"python": "mine.py:solve"},
        "guess": {"command": ["echo", 2], "exact": False},
        "crash": {"command": ["false", "{instance}", "{reference}"]},
    }
    fresh.overlay["paths"]["methods"] += fresh.overlay["methods"]
    fresh.overlay |= {"keep_finished": True, "scip": {"ilp": 0, "conic": 0}}
    fresh.run()
    statuses = [row["status"] for row in fresh.rows("runs.csv")]
    assert statuses == ["optimal", "wrong", "feasible", "error"]
    results = fresh.folder / "results/smoke"
    page = (results / "report.html").read_text(encoding="utf-8")
    assert html.escape(NAME) in page and "&lt;script&gt;sure" in page
    assert "<b>mine" not in page and "<script>sure" not in page

    assert fresh.rows("runs.csv")[-1]["fault"].endswith("sh results/smoke/faults/1/run.sh")
    assert (results / "faults/1/run.sh").read_text() == f"false {INSTANCE} 11,11\n"
    assert (fresh.folder / INSTANCE).read_text().splitlines()[1] == "0,1,1,10"

    before = shutil.copytree(results, tmp_path / "before")
    (fresh.folder / "mine.py").write_text(MINE.format(edge=1))
    output = fresh.run("results/smoke/runs.csv")
    assert "time_method" in output and "enumerate_fronts" not in output
    with opened(before) as a, opened(results) as b:
        comparison = compare_runs(a, b)
    (difference,) = comparison["answers"]["differences"]
    assert (difference["a"]["status"], difference["b"]["status"]) == ("wrong", "optimal")
    left_out = comparison["not_compared"]
    assert (left_out["heuristic"], left_out["failed"], left_out["stopped"]) == (1, 1, 0)


def test_front_methods_reach_the_report_and_the_clock_reruns_none(fresh):
    page = front_methods.run_study(fresh)
    assert "The first that it misses is (6, 6)" in page and "as good as its (5, 6)" in page
    assert 'id="quality-paths"' in page and 'id="fronts-paths"' in page
    assert "The clock is call" in page and "Table 4" not in page
    quality = {row["method"]: row for row in fresh.rows("tables/table_quality.csv")}
    assert (quality["stopped"]["stopped"], quality["random (size=1)"]["scored"]) == ("1", "3")

    fresh.overlay["paths"]["clock"] = "reported"
    output = fresh.run("results/smoke/runs.csv")
    assert "cross_check" in output and "time_method" not in output
    assert {row["clock"] for row in fresh.rows("runs.csv")} == {"reported"}

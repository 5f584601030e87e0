import json
from collections import Counter


def test_every_run_is_recorded_with_its_machine(smoke):
    runs = [run for run in smoke.rows("runs.csv") if run["study"] == "paths"]
    counts = Counter(run["method"] for run in runs)
    assert (counts["label"], counts["label-d12"], counts["auto"]) == (15, 6, 12)
    assert counts["ilp"] == counts["conic"] == 1
    assert all(run["status"] == "optimal" and run["cpu"] and run["host"] for run in runs)
    assert all(float(run["seconds"]) > 0 for run in runs)


def test_tables_and_figures_are_made(smoke):
    results = smoke.folder / "results" / "smoke"
    sets = [(row["type"], row["n"], row["m"]) for row in smoke.rows("tables/table_4_1.csv")]
    assert sets == [("random", "30", "120"), ("square", "16", "48"), ("complete", "5", "20")]
    assert r"\toprule" in (results / "tables/table_4_3.tex").read_text()
    for number in range(1, 7):
        assert (results / f"figures/figure_4_{number}.png").read_bytes().startswith(b"\x89PNG")
        assert (results / f"figures/figure_4_{number}.pdf").read_bytes().startswith(b"%PDF")


def test_trees_are_run_and_shown_for_each_correlation(smoke):
    runs = [run for run in smoke.rows("runs.csv") if run["study"] == "trees"]
    assert {(run["problem"], run["status"]) for run in runs} == {("tree", "optimal")}
    for correlation in ("-0.8", "0.8"):
        counts = Counter(run["method"] for run in runs if run["correlation"] == correlation)
        assert counts == {"branch": 3, "branch-e12": 3, "auto": 9, "ilp": 1, "conic": 1}
    rows = [(row["m"], row["correlation"]) for row in smoke.rows("tables/table_5_1.csv")]
    assert rows == [("6", "-0.8"), ("6", "0.8"), ("12", "-0.8"), ("12", "0.8")]
    assert (smoke.folder / "results/smoke/figures/figure_5_2.png").exists()


def test_a_second_run_does_nothing(finished):
    assert "Nothing to be done" in finished.run()


def test_the_cross_check_names_a_wrong_result(finished):
    (file,) = finished.records("timed/square-16/*/*")
    record = json.loads(file.read_text())
    for row in record["rows"]:
        if (row["instance"], row["method"], row["share"]) == ("square-16/1", "label-d2", 100):
            row["edges"].pop()
    file.write_text(json.dumps(record))
    output = finished.run(fails=True)
    assert "square-16/1, label-d2 at 100%: the solution is not a valid path" in output
    assert not (finished.folder / "results/smoke/runs.csv").exists()


def test_both_reports_are_made(finished):
    page = (finished.folder / "results/smoke/report.html").read_text()
    assert "inconclusive" in page and "regenerated" in page
    finished.run("--report", "snakemake.html")
    page = (finished.folder / "snakemake.html").read_text()
    assert "table_4_1.csv" in page and "table_ilp_trees.csv" in page


def test_the_scalarizations_are_compared_in_the_report(smoke):
    rows = smoke.rows("tables/table_scalarizations.csv")
    assert [row["k"] for row in rows] == ["1"] * 4 + ["3"] * 4
    assert (rows[0]["scalarization"], rows[0]["share_of_best_mean"]) == ("hypervolume", "1")
    page = (smoke.folder / "results/smoke/report.html").read_text()
    assert 'id="scalarizations"' in page and "epsilon-constraint" in page


def test_dimensions_are_run_and_shown(smoke):
    runs = [run for run in smoke.rows("runs.csv") if run["study"] == "dimensions"]
    assert {run["status"] for run in runs} == {"optimal"}
    for run in runs:
        assert sum(bool(run[f"reference_{cost}"]) for cost in range(1, 6)) == int(run["d"])
        assert sum(bool(run[f"cost_{cost}"]) for cost in range(1, 6)) == int(run["d"])
    rows = Counter((row["problem"], row["d"]) for row in smoke.rows("tables/table_dimensions.csv"))
    assert rows == {(problem, d): 3 for problem in ("path", "tree") for d in "2345"}
    assert 'id="dimensions"' in (smoke.folder / "results/smoke/report.html").read_text()

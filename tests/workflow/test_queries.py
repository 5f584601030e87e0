"""A table of the user's own queries and references, with and without fronts."""

GRAPH = "from,to,a,b\ns,t,1,10\ns,t,6,6\ns,t,10,1\nx,t,0.3,1\n"
TRIANGLE = "from,to,a,b\n0,1,1,4\n1,2,2,3\n0,2,4,1\n"  # its trees cost (3, 7), (5, 5) and (6, 4)
PATHS = """file,source,target,reference_1,reference_2
a.csv,s,t,,
a.csv,s,t,7.25,20.5
a.csv,s,t,2,2
b.csv,t,s,,
b.csv,x,t,0.29999999999999993,2
b.csv,s,s,,
"""
ANSWERS = {
    "a.csv:s-t": ("optimal", "20.5", "10.1"),
    "a.csv:s-t@7.25,20.5": ("optimal", "65.625", "7.25"),
    "a.csv:s-t@2,2": ("infeasible", "", "2"),
    "b.csv:t-s": ("infeasible", "", "0"),
    "b.csv:x-t@0.29999999999999993,2": ("optimal", "0", "0.3"),
    "b.csv:s-s": ("optimal", "0.1", "0.1"),
    "k3.csv@7,6.5": ("optimal", "3", "7"),
    "k3.csv": ("optimal", "6", "7"),
}


def test_each_row_is_run_at_its_reference_and_checked(fresh):
    files = {"a.csv": GRAPH, "b.csv": GRAPH, "c.csv": GRAPH, "queries.csv": PATHS}
    files |= {"k3.csv": TRIANGLE, "trees.txt": "file;ref 1;ref 2\nk3.csv;7;6,5\nk3.csv;;\n"}
    for name, text in files.items():
        (fresh.folder / name).write_text(text)
    paths = {"folder": ".", "files": "[abcq]*.csv", "queries": "queries.csv"}
    trees = {"name": "trees", "folder": ".", "files": "k3.csv", "queries": "trees.txt"}
    fresh.only(paths | {"name": "whole", "shares": [100, 50], "scip": {"conic": 2}})
    fresh.overlay["paths"]["sets"].append(paths | {"name": "skipped", "front": "none"})
    fresh.overlay["trees"] = {"sets": [trees | {"front": "none"}], "methods": ["branch"]}
    fresh.overlay["trees"]["scip"] = fresh.overlay["scip"] = {"ilp": 0, "conic": 0}
    output = fresh.run("cross_check")
    assert "Set whole leaves out the files with no row in queries.csv: c.csv." in output

    runs = fresh.rows("runs.csv")
    assert [run["instance"] for run in runs if run["share"] == "50"] == [
        f"whole/{name}" for name in ("a.csv:s-t", "b.csv:t-s", "b.csv:s-s")
    ]
    at_100 = [run for run in runs if run["share"] == "100"]
    assert len(at_100) == 6 + 2 + 6 + 2
    for run in at_100:
        answer = ANSWERS[run["instance"].partition("/")[2]]
        assert (run["status"], run["value"], run["reference_1"]) == answer
        assert (run["ef"] == "") == (run["feasible"] == "") == (run["set"] != "whole")

    (fresh.folder / "d.csv").write_text(GRAPH)
    fresh.overlay["paths"]["sets"][1]["files"] = "[a-d].csv"
    fresh.overlay["paths"]["sets"].pop(0)
    (fresh.folder / "queries.csv").write_text(PATHS.replace("\n", "\nd.csv,s,t,,\n", 1))
    redone = {file for file in fresh.planned("timed_runs") if file.startswith("timed")}
    assert redone == {"timed/skipped/d.csv/0-0.json"}

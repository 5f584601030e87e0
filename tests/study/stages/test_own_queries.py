"""A table of the user's own queries and references, with and without fronts."""

from pathlib import Path

from own_study import plan_of, rows_of

STUDY = """
timing: { repeat_seconds: 0, processes: 1 }
scip: { ilp: 0, conic: 0 }
scaling: { sets: [] }
paths:
  methods: [label]
  shares: [100, 50]
  sets:
    - { name: whole, folder: ., files: "[abq]*.csv", queries: queries.csv, scip: { conic: 2 } }
    - { name: skipped, folder: ., files: "[abq]*.csv", queries: queries.csv, front: none }
trees:
  methods: [branch]
  front: none
  scip: { ilp: 0, conic: 0 }
  sets: [{ name: trees, folder: ., files: k3.csv, queries: trees.txt }]
"""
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


def test_each_row_is_run_at_its_reference_and_checked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {"a.csv": GRAPH, "b.csv": GRAPH, "queries.csv": PATHS}
    files |= {"k3.csv": TRIANGLE, "trees.txt": "file;ref 1;ref 2\nk3.csv;7;6,5\nk3.csv;;\n"}
    for name, text in files.items():
        Path(name).write_text(text)
    runs = rows_of(plan_of(STUDY))
    assert [run["instance"] for run in runs if run["share"] == "50"] == [
        f"whole/{name}" for name in ("a.csv:s-t", "b.csv:t-s", "b.csv:s-s")
    ]
    at_100 = [run for run in runs if run["share"] == "100"]
    assert len(at_100) == 6 + 2 + 6 + 2
    for run in at_100:
        answer = ANSWERS[run["instance"].partition("/")[2]]
        assert (run["status"], run["value"], run["reference_1"]) == answer
        assert (run["ef"] == "") == (run["feasible"] == "") == (run["set"] != "whole")

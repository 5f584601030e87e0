"""A right, an incomplete, a lying, a random and two stopped methods for one small front."""

GRAPH = "source,target,a,b\nx,y,1.0,10\nx,y,6,6\nx,y,10,1\nx,y,9.9,9\n"
FUNCTIONS = """
import random, time

def right(problem):
    return {"points": problem.graph.costs[:3], "solutions": [[0], [1], [2]]}

def sample(problem, size, seed):
    return random.Random(seed + 3).sample(problem.graph.costs[:3].tolist(), size)

def stopped(problem):
    yield 6, 6
    time.sleep(600)
"""
METHODS = {
    "right": {"python": "fronts.py:right"},
    "incomplete": {"command": ["printf", "1 10\\n10,1\\n"]},
    "lying": {"command": ["echo", "[[1, 10], [5, 6]]"], "exact": False},
    "random": {
        "python": "fronts.py:sample",
        "parameters": {"size": [1, 2]},
        "seeds": 3,
        "exact": False,
    },
    "stopped": {"command": ["sh", "-c", "printf '6 6\\n10 0'; sleep 600"]},
    "stopped function": {"python": "fronts.py:stopped"},
}
STATUSES = {
    *(("right", "optimal"), ("incomplete", "wrong"), ("lying", "wrong")),
    *(("random (size=1)", "feasible"), ("random (size=2)", "feasible")),
    *(("stopped", "time_limit"), ("stopped function", "time_limit")),
}


def write_files(folder):
    (folder / "g.csv").write_text(GRAPH)
    (folder / "fronts.py").write_text(FUNCTIONS)


def run_study(project, *options):
    """Run them all through the workflow, and return the report."""
    write_files(project.folder)
    project.only({"name": "fronts", "folder": ".", "files": "g.csv"})
    project.overlay["paths"] |= {"task": "front", "methods": [*METHODS]}
    timing = {"cutoff": 1, "processes": 1, "memory_mb": 500}  # a job asks for each method's
    project.overlay |= {"methods": METHODS, "timing": timing}
    project.run(*options)
    assert {(row["method"], row["status"]) for row in project.rows("runs.csv")} == STATUSES
    return (project.folder / "results/smoke/report.html").read_text(encoding="utf-8")

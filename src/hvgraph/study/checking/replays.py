"""Keeps what it takes to repeat a command's faulty runs by hand, as in a debugger."""

import shutil
from collections import Counter

from hvgraph.model.problems import Problem
from hvgraph.model.units import Point
from hvgraph.study.own.command_line import write_replay
from hvgraph.study.planning.plan import Plan
from hvgraph.study.running.records import Row
from hvgraph.study.timing.attempt import Question

_MOST_A_METHOD = 3  # each holds a copy of its graph


class Replays:
    def __init__(self, plan: Plan) -> None:
        self._folder, self._methods = plan.results / "faults", plan.own
        self._written: Counter[str] = Counter()
        shutil.rmtree(self._folder, ignore_errors=True)

    def offer(self, problem: Problem, reference: Point, row: Row) -> None:
        """If the run is kept, its fault says where."""
        name = row["method"]
        if (
            row.get("own") == "command"
            and row.get("fault")
            and self._written[name] < _MOST_A_METHOD
        ):
            self._written[name] += 1
            folder, method = self._folder / str(self._written.total()), self._methods[name]
            question = Question(problem, problem.graph.unscaled(tuple(reference)), row.get("seed"))
            script = write_replay(folder, name, method | {"cutoff": row["cutoff"]}, question)
            row["fault"] += f" To repeat it: sh {script}"

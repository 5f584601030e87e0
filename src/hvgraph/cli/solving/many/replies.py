"""Answers one of many queries, and writes out what is wanted of it.

All of this may run in a worker, so that little is left for the one process that prints.
"""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from hvgraph.cli.solving import export
from hvgraph.cli.solving.inputs import Pair
from hvgraph.cli.solving.many.overview import Entry, entry
from hvgraph.cli.solving.task import Task
from hvgraph.errors import SolverError
from hvgraph.model.result import Result, Status


class Reply(NamedTuple):
    status: Status
    json: str
    csv: str
    entry: Entry | None


@dataclass(frozen=True)
class Replier:
    task: Task
    pairs: list[Pair]
    file_format: str | None
    fronts: Mapping[Hashable, Result] | None
    """What one search has found for all the pairs."""

    def __call__(self, number: int) -> Reply:
        problem, as_json = self.pairs[number].problem, self.task.request.json
        result, ends = self._result(self.pairs[number]), (problem.source, problem.target)
        json = export.as_json(result, ends) if as_json or self.file_format == "json" else ""
        csv = ""
        if self.file_format == "csv":
            csv = export.query_rows(result, ends, problem.graph.d, self.task.command)
        shown = None if as_json else entry(result, ends, number, len(self.pairs))
        return Reply(result.status, json, csv, shown)

    def _result(self, pair: Pair) -> Result:
        task, problem = self.task, pair.problem
        if self.fronts is not None:
            result = self.fronts[problem.target]
            if result.status in (Status.OPTIMAL, Status.INFEASIBLE):
                return task.noted(result)
        if pair.reference is not None:
            task = replace(task, scalarization=pair.reference, notes=())
        try:
            return task.result(problem)
        except SolverError as error:
            raise SolverError(f"from {problem.source!r} to {problem.target!r}: {error}") from None

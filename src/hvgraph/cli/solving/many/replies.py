"""Answers one of many queries, and writes out what is wanted of it.

All of this may run in a worker, so that little is left for the one process that prints.
"""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from hvgraph import api
from hvgraph.api.result import Result
from hvgraph.cli.solving import export
from hvgraph.cli.solving.inputs import Pair
from hvgraph.cli.solving.many.overview import Entry, entry
from hvgraph.cli.solving.task import Task
from hvgraph.errors import SolverError
from hvgraph.model.problems import ShortestPath
from hvgraph.model.result import Status


class Reply(NamedTuple):
    status: Status
    json: str
    csv: str
    entry: Entry | None


@dataclass
class Replier:
    task: Task
    pairs: list[Pair]
    file_format: str | None
    _searched: tuple[int, Mapping[Hashable, Result]] | None = None
    """The position of the latest source, and its fronts."""

    def fronts(
        self, problem: ShortestPath, progress: api.Progress | None = None
    ) -> Mapping[Hashable, Result] | None:
        """The whole fronts from a problem's source to all targets, if one search finds them."""
        task, request = self.task, self.task.request
        is_plain = task.command == "front" and request.method == "auto" and task.criterion is None
        if not (request.all_targets and is_plain) or request.gap:
            return None
        if self._searched is None or self._searched[0] != problem.start:
            self._searched = None  # frees its memory for the next search
            self._searched = (
                problem.start,
                api.fronts_from(
                    problem.graph,
                    problem.source,
                    time_limit=request.time_limit,
                    memory_limit=request.memory_limit,
                    progress=progress,
                ),
            )
        return self._searched[1]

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
        if (fronts := self.fronts(problem)) is not None:
            result = fronts[problem.target]  # one that a limit left open is searched alone
            if result.status in (Status.OPTIMAL, Status.INFEASIBLE):
                return task.noted(result)
        if pair.reference is not None:
            task = replace(task, criterion=pair.reference, notes=())
        try:
            return task.result(problem)
        except SolverError as error:
            raise SolverError(f"from {problem.source!r} to {problem.target!r}: {error}") from None

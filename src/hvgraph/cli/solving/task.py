"""What a command does with each problem."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

from hvgraph import api
from hvgraph.api.result import Result
from hvgraph.cli.solving.goals import Reference
from hvgraph.cli.solving.options import Request
from hvgraph.model.problems import Problem
from hvgraph.model.scalarizations import Hypervolume, Scalarization

Command: TypeAlias = Literal["solve", "front", "represent"]


@dataclass(frozen=True)
class Task:
    command: Command
    request: Request
    criterion: Reference | Scalarization | None
    k: int
    notes: tuple[str, ...]
    """What the command has to add to each result's own."""

    def result(
        self,
        problem: Problem,
        progress: Callable[[dict[str, float]], None] | None = None,
        threads: int = 1,
    ) -> Result:
        """Call the library's function of the command's name."""
        goal, request = self.criterion, self.request
        reference = goal if isinstance(goal, tuple) else None
        settings: dict[str, Any] = {
            "method": request.method,
            "gap": request.gap,
            "time_limit": request.time_limit,
            "memory_limit": request.memory_limit,
            "progress": progress,
        }
        if self.command == "solve":
            scalarization = Hypervolume(goal) if isinstance(goal, tuple) else goal
            return self.noted(api.solve(problem, scalarization, **settings))
        if self.command == "front":
            return self.noted(api.front(problem, reference=reference, jobs=threads, **settings))
        return self.noted(api.represent(problem, self.k, reference, **settings))

    def noted(self, result: Result) -> Result:
        notes = [*self.notes, *self.request.notes]
        return replace(result, notes=[*result.notes, *notes]) if notes else result

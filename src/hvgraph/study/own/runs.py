"""One run of a user's method, which the rounds call again and again, and the row that it leaves."""

from collections.abc import Callable
from statistics import median

from hvgraph.model.problems import Problem
from hvgraph.model.units import Exact
from hvgraph.study.own.attempt import Attempt
from hvgraph.study.own.runners import LOADING_SECONDS, Runner
from hvgraph.study.running.records import Row


class OwnRun:
    def __init__(self, runner: Runner, problem: Problem, reference: tuple[Exact, ...]) -> None:
        """The reference is in inner units."""
        self.problem, self.reference = problem, reference
        self.attempts: list[Attempt] = []
        self._runner = runner

    def __call__(self) -> Attempt:
        """After a failure nothing is run, so that a hang costs the cutoff only once."""
        if self.attempts and self.attempts[-1].failure:
            return self.attempts[-1]
        is_warm_up = self._runner.is_cold
        attempt = self._runner.attempt(self.problem, self.problem.graph.unscaled(self.reference))
        self.attempts.append(attempt)
        return self() if is_warm_up and attempt.seconds <= LOADING_SECONDS else attempt


def recorded(attempts: list[Attempt], merit: Callable[[list[int] | None], Exact]) -> Row:
    """The first failure if there is one. Or else the first answer and the worst, to be checked."""
    for each in attempts:
        if each.failure:
            return {"status": each.failure, "fault": each.fault, "output": each.output}
    distinct = {str(each.edges): each for each in attempts}
    first, worst = attempts[0], min(distinct.values(), key=lambda each: merit(each.edges))
    kept = [first] if worst.edges == first.edges else [first, worst]
    reported = [each.reported_seconds for each in attempts if each.reported_seconds is not None]
    return {
        "answers": [{"edges": each.edges, "output": each.output} for each in kept],
        "reported_seconds": median(reported) if reported else None,
    }

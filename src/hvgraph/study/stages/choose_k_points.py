"""The comparison that §6.2 leaves open: how well k points by each scalarization cover a front.

The hypervolume chooses its own points, by `represent`. The three of §2.3 get k evenly spaced
parameters over the front's range, which they are told for free, and a solve for each.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from hvgraph.api import represent, solve
from hvgraph.errors import CheckError
from hvgraph.model.indicator import hypervolume
from hvgraph.model.problems import Problem
from hvgraph.model.result import Result, Status
from hvgraph.model.scalarizations import Chebyshev, EpsilonConstraint, Scalarization, WeightedSum
from hvgraph.model.units import Point
from hvgraph.study.checking.subsets import best_hypervolumes, supported
from hvgraph.study.checking.validity import verified_costs
from hvgraph.study.instances.store import read_instances
from hvgraph.study.running.machine import machine
from hvgraph.study.running.records import Job, Row, Settings, read_record, write_record
from hvgraph.study.running.rounds import LONG_SECONDS, in_rounds, once_each

Call: TypeAlias = Callable[[], Result]


def run(job: Job) -> None:
    rows = []
    fronts = read_record(job.inputs[1]).rows
    for (row, problem), known in zip(read_instances(job.inputs[0]), fronts, strict=True):
        name, front = row["instance"], [tuple(point) for point in known["points"]]
        choices = list(compared(name, problem, front, job.settings)) if front else []
        rows.append({"instance": name, "choices": choices})
        print(f"{name}: {len(choices)} choices from {len(front)} points")
    write_record(job, rows)


def compared(name: str, problem: Problem, front: list[Point], settings: Settings) -> Iterator[Row]:
    """A row for each k and scalarization."""
    reference = front[-1][0] + 1, front[0][1] + 1
    best = best_hypervolumes(front, reference, max(settings["k"]))
    on_hull, efficient = supported(front), set(front)
    calls = {
        (k, scalarization): own
        for k in settings["k"]
        for scalarization, own in _calls(problem, front, k, settings["cutoff"]).items()
    }
    answered = once_each({key: partial(_answers, own) for key, own in calls.items()}, name)
    short = [key for key, answers in answered.items() if _seconds(answers) <= LONG_SECONDS]
    again = {key: partial(_timed, calls[key]) for key in short}
    repeated = in_rounds(again, settings["repeat_seconds"], name)
    for key, answers in answered.items():
        k, scalarization = key
        stopped = [answer.status for answer in answers if answer.status != Status.OPTIMAL]
        solutions = (each for answer in answers for each in answer.solutions)
        points = {verified_costs(problem, each.edges, name) for each in solutions}
        if not stopped and not points <= efficient:
            raise CheckError(f"{name}: {scalarization} found a point that is not efficient")
        yield {
            "k": k,
            "scalarization": scalarization,
            "status": stopped[0] if stopped else Status.OPTIMAL,
            "points": len(points),
            "unsupported": len(points - on_hull),
            "share_of_best": hypervolume(points, reference) / best[min(k, len(best)) - 1],
            "seconds": repeated[key].times[0] if key in repeated else _seconds(answers),
            **machine(),
        }


def _answers(calls: list[Call]) -> list[Result]:
    return [call() for call in calls]


def _seconds(answers: list[Result]) -> float:
    return sum(answer.stats["total_seconds"] for answer in answers)


def _timed(calls: list[Call]) -> list[float]:
    return [_seconds(_answers(calls))]


def _calls(problem: Problem, front: list[Point], k: int, cutoff: float) -> dict[str, list[Call]]:
    (left, top), (right, bottom) = map(problem.graph.unscaled, (front[0], front[-1]))
    width, height = right - left or 1, top - bottom or 1
    steps = [Fraction(2 * step + 1, 2 * k) for step in range(k)]
    weights = [(step * height, (1 - step) * width) for step in steps]
    classic: dict[str, list[Scalarization]] = {
        "weighted sum": [*map(WeightedSum, weights)],
        "Chebyshev": [*map(Chebyshev, weights)],
        "epsilon-constraint": [EpsilonConstraint((None, bottom + step * height)) for step in steps],
    }
    calls: dict[str, list[Call]] = {
        "hypervolume": [partial(represent, problem, k, time_limit=cutoff)]
    }
    for name, scalarizations in classic.items():
        calls[name] = [
            partial(solve, problem, each, time_limit=cutoff / k) for each in scalarizations
        ]
    return calls

"""The comparison that §6.2 leaves open: how well k points by each scalarization cover a front.

The hypervolume chooses its own points, by `represent`. The three of §2.3 get k evenly spaced
parameters over the front's range, which they are told for free, and a solve for each.
"""

import math
import random
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import TypeAlias

from hvgraph.api import represent, solve
from hvgraph.api.result import Result
from hvgraph.errors import CheckError
from hvgraph.model.indicator import hypervolume
from hvgraph.model.problems import Problem
from hvgraph.model.result import Status
from hvgraph.model.scalarizations import Chebyshev, EpsilonConstraint, Scalarization, WeightedSum
from hvgraph.model.units import Point
from hvgraph.study.checking.subsets import unsupported, yardsticks
from hvgraph.study.checking.validity import verified_costs
from hvgraph.study.instances.store import read_instances
from hvgraph.study.running.records import BASIS, Row, read_record
from hvgraph.study.timing.machine import machine
from hvgraph.study.timing.rounds import LONG_SECONDS, in_rounds, once_each

Call: TypeAlias = Callable[[], Result]

# Limits on several costs may leave no solution.
_FINISHED = (Status.OPTIMAL, Status.INFEASIBLE)


def choose_k_points(
    instances: Path, fronts: Path, *, k: Sequence[int], cutoff: float, repeat_seconds: float
) -> list[Row]:
    """A row for each instance, with its choices."""
    rows = []
    known_fronts = read_record(fronts).rows
    for (row, problem), known in zip(read_instances(instances), known_fronts, strict=True):
        name, front = row["instance"], [tuple(point) for point in known["points"]]
        choices = [*compared(name, problem, front, k, cutoff, repeat_seconds)] if front else []
        rows.append({"instance": name, "choices": choices, BASIS: {"instance": row["identity"]}})
        print(f"{name}: {len(choices)} choices from {len(front)} points")
    return rows


def compared(
    name: str,
    problem: Problem,
    front: list[Point],
    sizes: Sequence[int],
    cutoff: float,
    repeat_seconds: float,
) -> Iterator[Row]:
    """A row for each k and scalarization."""
    reference = tuple(max(costs) + 1 for costs in zip(*front, strict=True))
    best, efficient = yardsticks(front, reference, max(sizes)), set(front)
    calls = {
        (k, scalarization): own
        for k in sizes
        for scalarization, own in _calls(problem, front, reference, k, cutoff).items()
    }
    answered = once_each({key: partial(_answers, own) for key, own in calls.items()}, name)
    short = [key for key, answers in answered.items() if _seconds(answers) <= LONG_SECONDS]
    again = {key: partial(_timed, calls[key]) for key in short}
    repeated = in_rounds(again, repeat_seconds, name)
    for key, answers in answered.items():
        k, scalarization = key
        stopped = [answer.status for answer in answers if answer.status not in _FINISHED]
        solutions = (each for answer in answers for each in answer.solutions)
        points = {verified_costs(problem, each.edges, name) for each in solutions}
        if not stopped and not points <= efficient:
            raise CheckError(f"{name}: {scalarization} found a point that is not efficient")
        yield {
            "k": k,
            "scalarization": scalarization,
            "status": stopped[0] if stopped else Status.OPTIMAL,
            "points": len(points),
            "unsupported": len(unsupported(points, front)),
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


def _spread(k: int, d: int) -> list[tuple[Fraction, ...]]:
    """A Latin hypercube: each cost takes the same k steps, the first rising, the second falling."""
    steps = [Fraction(2 * step + 1, 2 * k) for step in range(k)]
    shuffled = (random.Random(cost).sample(steps, k) for cost in range(2, d))
    return list(zip(steps, reversed(steps), *shuffled, strict=True))


def _calls(
    problem: Problem, front: list[Point], reference: Point, k: int, cutoff: float
) -> dict[str, list[Call]]:
    graph = problem.graph
    ideal, nadir = (graph.unscaled(tuple(map(end, zip(*front, strict=True)))) for end in (min, max))
    spans = [worst - best or 1 for best, worst in zip(ideal, nadir, strict=True)]
    weights, limits = [], []
    for steps in _spread(k, graph.d):
        costs = list(zip(steps, ideal, spans, strict=True))
        weights.append([step * math.prod(spans) / span for step, _, span in costs])
        limits.append([None, *(best + step * span for step, best, span in costs[1:])])
    classic: dict[str, list[Scalarization]] = {
        "weighted sum": [*map(WeightedSum, weights)],
        "Chebyshev": [*map(Chebyshev, weights)],
        "epsilon-constraint": [*map(EpsilonConstraint, limits)],
    }
    calls: dict[str, list[Call]] = {
        "hypervolume": [
            partial(represent, problem, k, graph.unscaled(reference), time_limit=cutoff)
        ]
    }
    for name, scalarizations in classic.items():
        calls[name] = [
            partial(solve, problem, each, time_limit=cutoff / k) for each in scalarizations
        ]
    return calls

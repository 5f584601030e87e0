"""Judges and scores the fronts that a method gave. A wrong one is recorded, and stops nothing."""

import math
from fractions import Fraction
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hvgraph.errors import CheckError
from hvgraph.model.indicator import measure
from hvgraph.model.problems import Problem
from hvgraph.model.result import Status
from hvgraph.model.units import MAX_TOTAL, Integers, Point
from hvgraph.study.checking.own_answers import FEASIBLE, WRONG, costs_of, shown
from hvgraph.study.own.instance_files import FORMATS
from hvgraph.study.running.records import Row, Settings
from hvgraph.study.timing.attempt import Answer, Attempt, Vector

_FLOAT_NOISE = Fraction(1, 10**9)
_ONE_ROUNDING = 2.0**-52
# Stands in for a cost of 0, which moocore's epsilon refuses. Then 0/0 is 1, and x/0 is vast.
_TINY, _VAST = 1e-150, 1e100


def kept_fronts(problem: Problem, method: Settings, attempts: list[Attempt]) -> Row:
    """What the cross-check needs of a trial's answers, in inner units: the first, and the others.

    A heuristic's later answers are kept as one, since only an impossible point can fault them.
    """
    is_whole = "format" in method and FORMATS[method["format"]].is_whole
    scale = (1,) * problem.graph.d if is_whole else problem.graph.scale
    answers: list[Row] = []
    for attempt in attempts:
        if attempt.answer is None:
            continue
        try:
            points = _in_units(problem, attempt.answer, scale)
        except CheckError as error:
            return {"status": WRONG, "fault": str(error), "output": attempt.output}
        if len(answers) == 2 and not method.get("exact", True):
            answers[1]["points"] = sorted({*answers[1]["points"], *points})
        elif all(points != each["points"] for each in answers):
            answers.append({"points": points, "output": attempt.output})
    return {"answers": answers}


def _in_units(problem: Problem, answer: Answer, scale: Point) -> list[Point]:
    points = [_point(each, scale) for each in answer.points or []]
    if answer.solutions is not None:
        true = [costs_of(problem, edges) for edges in answer.solutions]
        for place, (claimed, costs) in enumerate(zip(points, true, strict=True)):
            if costs is None:
                raise CheckError(f"Its solution for {shown(problem, claimed)} has no edges.")
            if (np.abs(np.subtract(claimed, costs)) > _slack(problem, np.array([costs]))).any():
                raise CheckError(
                    f"It gave the point {shown(problem, claimed)}, "
                    f"but that solution costs {shown(problem, costs)}."
                )
            points[place] = costs
    if points and any(problem.graph.decimals):
        return _without_rounding_ties(answer.points or [], points)
    return sorted(set(points))


def _without_rounding_ties(given: list[Vector], points: list[Point]) -> list[Point]:
    """To a method that adds floats, (0.1 + 0.2, 2) does not dominate (0.3, 5)."""
    was_best, is_best = (_is_nondominated(np.array(each, object)) for each in (given, points))
    return sorted(set(compress(points, is_best | ~was_best)))


def _point(costs: Vector, scale: Point) -> Point:
    def fault(cause: str) -> CheckError:
        return CheckError(f"It gave the point ({', '.join(map(str, costs[:20]))}), {cause}.")

    if len(costs) != len(scale):
        raise fault(f"but the graph has {len(scale)} costs")
    exact = [
        (c if type(c) is int else Fraction(c)) * per for c, per in zip(costs, scale, strict=True)
    ]
    point = tuple(map(round, exact))
    for value, whole in zip(exact, point, strict=True):
        if abs(whole) > MAX_TOTAL or (
            value != whole and abs(Fraction(value - whole)) > _FLOAT_NOISE * max(whole, 1)
        ):
            raise fault("which no sum of the edges' costs can be")
    return point


class KnownFront:
    """An instance's front, in inner units."""

    def __init__(self, problem: Problem, points: list[Point]) -> None:
        self._problem, self._points = problem, points
        self._array = self._as_array(points)
        self._slack = _slack(problem, self._array)

    def verdict(self, row: Row) -> Row:
        """What a run's answers add to its row."""
        if not row.get("answers"):
            return {}
        is_complete = row.get("exact", True) and not row["status"]
        first = row["answers"][0]["points"]
        found: Row = {"points": len(first)}
        for place, answer in enumerate(row["answers"]):
            if fault := self._fault(self._as_array(answer["points"]), is_complete):
                fault = fault.replace("It", "On a repeat, it", 1) if place else fault
                return found | {"status": WRONG, "fault": fault, "output": answer["output"]}
        status = Status.INFEASIBLE if not first else Status.OPTIMAL if is_complete else FEASIBLE
        return found | {"status": row["status"] or status} | self._scores(first)

    def _fault(self, points: Integers, is_complete: bool) -> str | None:
        front, slack = self._array, self._slack
        if np.array_equal(points, front):
            return None
        count = f"It gave {len(points):,} points, and the front has {len(front):,}."
        if impossible := _first_uncovered(points, front - slack):
            return f"{count} No solution is as good as its {shown(self._problem, impossible)}."
        if is_complete and (missing := _first_uncovered(front, points - slack)):
            return f"{count} The first that it misses is {shown(self._problem, missing)}."
        if is_complete and (worse := _first_uncovered(-points, -front - slack)):
            return f"{count} Its {shown(self._problem, [-cost for cost in worse])} is dominated."
        return None

    def _scores(self, points: list[Point]) -> Row:
        if not self._points:
            return {}
        if not points:
            return {"hypervolume_ratio": 0, "epsilon": math.inf, "igd_plus": math.inf}
        if _first_uncovered(self._array, self._as_array(points) - self._slack) is None:
            return {"hypervolume_ratio": 1, "epsilon": 1, "igd_plus": 0}
        import moocore

        volume, whole = self._volume(points), self._whole_volume
        theirs, ours = (
            self._as_array(each) / self._problem.graph.scale for each in (points, self._points)
        )
        epsilon = moocore.epsilon_mult(theirs.clip(_TINY), ours.clip(_TINY))
        return {
            "hypervolume_ratio": min(float(volume / whole), 1)
            if whole and volume is not None
            else None,
            "epsilon": epsilon if epsilon < _VAST else math.inf,
            "igd_plus": moocore.igd_plus(theirs, ours),
        }

    @cached_property
    def _whole_volume(self) -> Fraction | None:
        return self._volume(self._points)

    def _volume(self, points: list[Point]) -> Fraction | None:
        reference, array = self._array.max(axis=0) + 1, self._as_array(points)
        inside = array[(array < reference).all(axis=1)].tolist()
        amount = measure([*map(tuple, inside)], reference.tolist()).amount
        return None if amount is None else Fraction(amount)

    def _as_array(self, points: list[Point]) -> Integers:
        return np.array(points, np.int64).reshape(-1, self._problem.graph.d)


def _slack(problem: Problem, points: Integers) -> Integers:
    """How far a method that adds floats may be off in each cost. It is 0 for short decimals."""
    graph = problem.graph
    most = _ONE_ROUNDING * (graph.n + 1) * points.max(axis=0, initial=0)
    return np.where(graph.decimals, most, 0).astype(np.int64)


def _first_uncovered(points: Integers, by: Integers) -> Point | None:
    """The first of the points for which no row of `by` is as good in every cost."""
    rows, place = np.unique(np.concatenate([by, points]), axis=0, return_index=True)
    if not len(rows):
        return None
    uncovered = rows[_is_nondominated(rows) & (place >= len(by))]
    return tuple(uncovered[0].tolist()) if len(uncovered) else None


def _is_nondominated(rows: NDArray[Any]) -> NDArray[np.bool_]:
    import moocore

    # Ranks, since floats cannot hold every cost.
    ranks = np.column_stack([np.unique(column, return_inverse=True)[1] for column in rows.T])
    return np.asarray(moocore.is_nondominated(ranks, keep_weakly=True), bool)

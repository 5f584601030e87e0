"""Checks the optima of hvgraph's own methods. A wrong one stops the study."""

import math
from fractions import Fraction
from operator import le, sub

from hvgraph.errors import CheckError
from hvgraph.model.problems import Problem
from hvgraph.model.result import Status
from hvgraph.model.units import Exact, Point, plain
from hvgraph.study.checking.own_answers import FEASIBLE
from hvgraph.study.checking.validity import verified_costs
from hvgraph.study.running.records import FAR, Row

_LIMITED = Status.TIME_LIMIT, Status.MEMORY_LIMIT


def check_run(
    problem: Problem, front: list[Point], reference: Point, row: Row, is_whole: bool = True
) -> Row:
    """Raise CheckError unless the run is true to the front. Points are in inner units.

    Return the score of a run with a gap.

    Unless the front `is_whole`, it holds just one optimum, with which another may tie.
    """
    where = "the far reference" if row["share"] == FAR else f"{row['share']}%"
    name = f"{row['instance']}, {row['method']} at {where}"
    graph = problem.graph

    def volume(point: Point) -> Exact:
        return graph.unscaled_volume(math.prod(map(sub, reference, point)))

    admitted = [point for point in front if all(map(le, point, reference))]
    best = max(admitted, key=lambda point: math.prod(map(sub, reference, point)), default=None)
    found = None if row["edges"] is None else verified_costs(problem, row["edges"], name)
    if found is not None:
        if not all(map(le, found, reference)):
            raise CheckError(f"{name}: the solution exceeds the reference point")
        if [*row["costs"], row["value"]] != [*map(plain, [*graph.unscaled(found), volume(found)])]:
            raise CheckError(f"{name}: the recorded costs or value are not those of the solution")

    expected = None if best is None else volume(best)
    if row["status"] in (Status.OPTIMAL, Status.INFEASIBLE):
        if (found and volume(found)) != expected or (row["status"] == Status.OPTIMAL) != bool(best):
            raise CheckError(
                f"{name}: {row['status']} at {row['value']}, but the best is {expected}"
            )
        is_unlisted = found is not None and found not in admitted
        if is_unlisted and (is_whole or any(all(map(le, each, found or ())) for each in front)):
            raise CheckError(f"{name}: the solution is not efficient")
    elif expected is not None and row["bound"] is not None and row["bound"] < plain(expected):
        raise CheckError(f"{name}: the bound {row['bound']} is below the optimum {expected}")
    if row.get("exact", True) or found is None or row["status"] in _LIMITED:
        return {}
    share = Fraction(volume(found)) / expected if expected else 1
    return {"status": FEASIBLE, "share_of_optimum": float(share)}

"""The efficient set of each instance, as its nondominated points in inner units.

With `front: none` there is just one point: the optimum that `auto` finds at the reference.
A row has a `reference` if that does not follow from its points.
"""

from collections.abc import Hashable
from pathlib import Path

from hvgraph.api import front, solve
from hvgraph.api.answer import Answer
from hvgraph.api.result import Result
from hvgraph.errors import CheckError
from hvgraph.model.problems import Problem
from hvgraph.model.result import Status
from hvgraph.model.scalarizations import Hypervolume
from hvgraph.model.units import Point
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.query import Query
from hvgraph.study.checking.validity import verified_costs
from hvgraph.study.checking.weighted_sums import check_weighted_sums
from hvgraph.study.instances.store import far_reference, own_reference, read_instances
from hvgraph.study.running.records import Row


def enumerate_fronts(instances: Path, *, method: str, check_sums: bool) -> list[Row]:
    """With `check_sums`, a front of trees is checked against SciPy's minimum spanning trees."""
    rows = []
    fronts: dict[Hashable, Row] = {}  # queries that differ only in their reference share one
    for row, problem in read_instances(instances):
        reference = own_reference(row, problem.graph)
        if method == "none":
            reference = reference or _default_reference(problem)
            goal = Hypervolume(problem.graph.unscaled(reference))
            found = _found(row, problem, solve(problem, goal), is_whole=False)
        elif (query := (row["graph"], *(row["endpoints"] or ()))) in fronts:
            found = fronts[query]
        else:
            found = fronts[query] = _found(row, problem, front(problem, method), is_whole=True)
        if check_sums and found["points"]:
            found["sums_checked"] = check_weighted_sums(
                problem.graph, found["points"], row["instance"]
            )
        given = {"reference": reference} if reference else {}
        rows.append(
            {"instance": row["instance"], "far": far_reference(problem.graph), **found, **given}
        )
        print(f"{row['instance']}: {len(found['points'])} points")
    return rows


def _default_reference(problem: Problem) -> Point:
    """As `solve` chooses it, but exact: its result would give it in floats."""
    answer = Answer(Query(problem, Budget(None, None, None)))
    return answer.beyond_the_extremes() or (0,) * problem.graph.d


def _found(row: Row, problem: Problem, result: Result, is_whole: bool) -> Row:
    name, graph = row["instance"], problem.graph
    if result.status not in (Status.OPTIMAL, Status.INFEASIBLE):
        if is_whole:
            raise MemoryError(f"{name}: the front does not fit in memory. front: none skips it.")
        raise MemoryError(f"{name}: the search for the optimum does not fit in memory")
    points = [verified_costs(problem, each.edges, name) for each in result.solutions]
    if row["published_front"] is not None:
        ours, published = [*map(graph.unscaled, points)], sorted(map(tuple, row["published_front"]))
        if is_whole and ours != published:
            raise CheckError(f"{name}: the front differs from the one published in its file")
        if not set(ours) <= set(published):
            raise CheckError(f"{name}: the optimum is not on the front published in its file")
    return {"d": graph.d, "points": points, "seconds": result.stats["total_seconds"]}

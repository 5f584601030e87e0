"""Judges the answers of a user's method. A wrong one is recorded, and stops nothing."""

import math
from collections.abc import Sequence
from fractions import Fraction
from operator import le, mul

from hvgraph.errors import CheckError
from hvgraph.model.problems import Problem, ShortestPath
from hvgraph.model.result import Status
from hvgraph.model.units import Exact, Point, plain
from hvgraph.solvers.tolerance import slack
from hvgraph.study.checking.validity import verified_costs
from hvgraph.study.own.instance_files import plain_arcs
from hvgraph.study.running.records import Row
from hvgraph.study.timing.attempt import Attempt, Question

FEASIBLE, WRONG = "feasible", "wrong"


def verdict(problem: Problem, front: list[Point], reference: Sequence[Exact], row: Row) -> Row:
    """What the run's answers add to its row. Raise CheckError only if one proves us wrong."""
    admitted = [point for point in front if all(map(le, point, reference))]
    optimum = max((_volume(point, reference) for point in admitted), default=None)
    first: Row = {}
    for answer in row.get("answers", []):
        try:
            judged = _judged(problem, reference, optimum, answer["edges"], row["exact"])
        except CheckError as error:
            raise CheckError(f"{row['instance']}, {row['method']}: {error}") from None
        if judged["status"] == WRONG:
            fault = (
                judged["fault"].replace("It", "On a repeat, it", 1) if first else judged["fault"]
            )
            return judged | {"fault": fault, "output": answer["output"]}
        first = first or judged
    return first


def kept_optima(question: Question, attempts: list[Attempt]) -> Row:
    """What the cross-check needs of a trial's answers: the first, and the worst."""
    problem = question.problem
    reference = [*map(mul, question.reference, problem.graph.scale)]

    def merit(answer: Row) -> Exact:
        """An invalid answer, then none, then the others by volume."""
        try:
            costs = _costs(problem, reference, answer["edges"])
        except CheckError:
            return -2
        return -1 if costs is None else _volume(costs, reference)

    answers = [{"edges": a.answer.edges, "output": a.output} for a in attempts if a.answer]
    first, worst = answers[0], min(answers, key=merit)
    return {"answers": [first] if worst is first else [first, worst]}


def _judged(
    problem: Problem,
    reference: Sequence[Exact],
    optimum: Exact | None,
    edges: list[int] | None,
    is_exact: bool,
) -> Row:
    graph = problem.graph
    try:
        costs = _costs(problem, reference, edges)
    except CheckError as error:
        return {"status": WRONG, "fault": str(error)}
    best = None if optimum is None else plain(graph.unscaled_volume(optimum))
    if costs is None:
        if optimum is None:
            return {"status": Status.INFEASIBLE}
        if not is_exact:
            return {"status": Status.INFEASIBLE, "share_of_optimum": 0}
        return {"status": WRONG, "fault": f"It found no solution, but one of volume {best} exists."}

    volume = _volume(costs, reference)
    if optimum is None or volume > optimum:
        raise CheckError(f"its valid solution {edges} is better than the best that hvgraph found")
    value = plain(graph.unscaled_volume(volume))
    found: Row = {"costs": shown(problem, costs), "value": value}
    found["share_of_optimum"] = float(Fraction(volume, optimum)) if optimum else 1.0
    if not is_exact:
        return found | {"status": FEASIBLE}
    # A method that adds floats cannot tell apart what only rounding separates.
    lowest = [
        cost - Fraction(slack(graph, k, cost, len(edges or ()))) for k, cost in enumerate(costs)
    ]
    if _volume(lowest, reference) >= optimum:
        return found | {"status": Status.OPTIMAL, "bound": value}
    fault = f"It found a volume of {value}, but the optimum is {best}."
    return found | {"status": WRONG, "fault": fault}


def _costs(problem: Problem, reference: Sequence[Exact], edges: list[int] | None) -> Point | None:
    costs = costs_of(problem, edges)
    if costs is not None and not all(map(le, costs, reference)):
        found, limits = shown(problem, costs), shown(problem, reference)
        raise CheckError(f"Its solution costs {found}, which exceeds the reference {limits}.")
    return costs


def costs_of(problem: Problem, edges: list[int] | None) -> Point | None:
    """None if the method found nothing. Raise CheckError unless it found a solution."""
    n = problem.graph.n
    needs_edges = problem.start != problem.end if isinstance(problem, ShortestPath) else n > 1
    if edges is None or (needs_edges and not edges):
        return None
    tails, heads, stored = plain_arcs(problem)
    for edge in edges:
        if not 0 <= edge < len(stored):
            raise CheckError(f"It gave the edge {edge}, but edges run from 0 to {len(stored) - 1}.")
    if isinstance(problem, ShortestPath):
        edges = _walked(problem, edges, tails[edges].tolist(), heads[edges].tolist())
    try:
        return verified_costs(problem, stored[edges].tolist(), "")
    except CheckError:
        shape = "path" if problem.kind == "path" else f"spanning tree of the {n} nodes"
        raise CheckError(f"Its edges {_listed(edges)} are not a {shape}.") from None


def _walked(
    problem: ShortestPath, edges: list[int], tails: list[int], heads: list[int]
) -> list[int]:
    """The arcs from source to target. A path leaves no node twice, so there is only one order."""
    leaving = {tail: (edge, head) for edge, tail, head in zip(edges, tails, heads, strict=True)}
    node, walked = problem.start, []
    while node != problem.end and node in leaving:
        edge, node = leaving.pop(node)
        walked.append(edge)
    if node != problem.end or len(walked) != len(edges):
        raise CheckError(
            f"Its edges {_listed(edges)} are not a path from the source to the target "
            "that visits no node twice."
        )
    return walked


def _volume(point: Sequence[Exact], reference: Sequence[Exact]) -> Exact:
    return math.prod(limit - cost for limit, cost in zip(reference, point, strict=True))


def shown(problem: Problem, point: Sequence[Exact]) -> tuple[float, ...]:
    return tuple(map(plain, problem.graph.unscaled(tuple(point))))


def _listed(edges: list[int], most: int = 12) -> str:
    return ", ".join(map(str, edges[:most])) + ("…" if len(edges) > most else "")

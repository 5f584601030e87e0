"""Chooses how the fronts from a source are searched, and reads off one at a time."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath
from hvgraph.model.units import Integers
from hvgraph.solvers import methods
from hvgraph.solvers.budget import Budget
from hvgraph.solvers.outcome import ONLY_EFFICIENT, Candidate, Outcome
from hvgraph.solvers.paths.many_targets.search import ManySearch, Reached
from hvgraph.solvers.paths.network import network_of
from hvgraph.solvers.query import Query

Reader: TypeAlias = Callable[[Query], Outcome]
"""Gives the front for the query of one target."""

# A search that aims at one target has bounds to guide it. On road maps it is some thirty times
# quicker than a search for all, and on grids far more.
FEW_TARGETS = 16


def fronts_from(graph: Graph, start: int, ends: Integers, budget: Budget) -> Reader:
    """Search from one node to others. All are given by their positions."""
    if len(ends) <= FEW_TARGETS:
        source, targets = graph.nodes.item(start), graph.nodes[ends].tolist()
        problems = [ShortestPath(graph, source, target) for target in targets]
        return partial(_look_up, {each.end: _front(each, budget) for each in problems})
    network = network_of(graph)
    search = ManySearch(network.many_cost_forward, start, graph.totals, budget)
    targets = None if len(ends) == graph.n else network.arrivals(start, ends)
    return partial(_read, search.run(targets))


def _front(problem: ShortestPath, budget: Budget) -> Outcome:
    return _whole_front(Query(problem, budget))


def _whole_front(query: Query) -> Outcome:
    with query.budget.off_the_clock():
        solver = methods.FRONT["path"]["auto"].load()
    outcome: Outcome = solver(query, query.problem.graph.totals)
    return outcome


def _look_up(outcomes: dict[int, Outcome], query: Query) -> Outcome:
    assert isinstance(query.problem, ShortestPath)
    return outcomes[query.problem.end]


def _read(reached: Reached, query: Query) -> Outcome:
    problem = query.problem
    assert isinstance(problem, ShortestPath)
    found = reached.paths_to(network_of(problem.graph).endpoints(problem)[1])
    if reached.stopped is None:
        return Outcome(found)

    # As from any stopped front, the user gets its ends at least, or learns that it is empty.
    query.budget.time_limit = 0
    least = _whole_front(query)
    if least.stopped is None:
        return least
    if _is_whole(found, reached.leading, query):
        return Outcome(found)
    held = {each.costs: each for each in (*least.candidates, *found)}
    return Outcome([*held.values()], reached.stopped, least.bound, ONLY_EFFICIENT, least.gap)


def _is_whole(found: list[Candidate], leading: int, query: Query) -> bool:
    """Paths come in the order of the leading cost, and none after one ideal in the rest."""
    ideal = query.ideal or ()
    return any(
        all(cost == leading or each.costs[cost] == least for cost, least in enumerate(ideal))
        for each in found
    )

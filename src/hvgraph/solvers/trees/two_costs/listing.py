"""List every tree of a small core. Unless many tie, that is far quicker than branching."""

from hvgraph.solvers.budget import SLICE
from hvgraph.solvers.kernels import DONE, FULL, PAUSED, inline, kernel
from hvgraph.solvers.search.two_costs.archive import Archive, Window, reach
from hvgraph.solvers.search.two_costs.oracle import Exploration
from hvgraph.solvers.trees.cycles import (
    MOST_BITS,
    MOST_SWAPS,
    Listing,
    begin,
    new_listing,
    pass_on,
    take_swap,
)
from hvgraph.solvers.trees.fixing import Subproblem
from hvgraph.solvers.trees.two_costs.core import Core
from hvgraph.solvers.trees.two_costs.store import StoredTrees, TreeStore, keep, lacks_room
from hvgraph.solvers.trees.two_costs.subproblem import contract, span

# Some 20 trees for each point are usual. Past this many, branching does better.
_TREES_A_POINT = 1000


def is_small(core: Core) -> bool:
    size = len(core.problem.tree)
    return size <= MOST_BITS and len(core.free) - size <= MOST_SWAPS


def list_all(owner: Exploration, store: TreeStore, window: Window) -> bool:
    """Add to the owner's archive the trees that it lacks. False if there were too many to list."""
    problem, budget = store.core.problem, store.budget
    most = min(_TREES_A_POINT * (1 + int(owner.archive.size[0])), SLICE)
    fixed = problem, new_listing(len(problem.edges), 2), window, most
    while True:
        signal, count = _list(owner.archive, store.found, *fixed)
        budget.count(nodes_expanded=count)
        if signal != FULL:
            return signal == DONE
        budget.check()
        owner.archive = store.make_room(owner.archive, 1)


@kernel
def _list(
    archive: Archive,
    found: StoredTrees,
    problem: Subproblem,
    listing: Listing,
    window: Window,
    most: int,
) -> tuple[int, int]:
    """Return a signal, and how many trees were listed. A second call starts afresh."""
    if lacks_room(archive, found, 1):
        return FULL, 0
    levels, costs, edges = listing.levels, listing.costs, problem.edges
    contract(problem)
    costs[0, 0], costs[0, 1], weight = span(problem, problem.free[: problem.sums[0].free])
    for index in problem.tree:
        edges[index].in_tree = True
    begin(problem, listing, weight)
    _keep(archive, found, problem, listing, window, 0)
    depth, count, ceiling = 0, 1, reach(archive, window, 0, 0)
    while depth >= 0:
        if levels[depth].next == levels[depth].swaps:
            depth -= 1
            continue
        if count >= most or lacks_room(archive, found, 1):
            return PAUSED if count >= most else FULL, count
        count += 1
        cycle, child = take_swap(listing, depth), levels[depth + 1]
        out = problem.tree[child.bit]
        costs[depth + 1, 0] = costs[depth, 0] + edges[child.edge].x - edges[out].x
        costs[depth + 1, 1] = costs[depth, 1] + edges[child.edge].y - edges[out].y
        if _keep(archive, found, problem, listing, window, depth + 1):
            ceiling = reach(archive, window, 0, 0)
        pass_on(listing, depth, cycle, out, ceiling - child.weight)
        depth += child.swaps > 0
    return DONE, count


@inline
def _keep(
    archive: Archive,
    found: StoredTrees,
    problem: Subproblem,
    listing: Listing,
    window: Window,
    depth: int,
) -> bool:
    x, y = listing.costs[depth, 0], listing.costs[depth, 1]
    if not keep(archive, found, window, x, y, problem.tree):
        return False
    for level in listing.levels[1 : depth + 1]:
        found.trees[found.size[0] - 1, level.bit] = level.edge
    return True

"""List every tree of a small subproblem that lies below some corners."""

from hvgraph.model.units import Integers
from hvgraph.solvers.kernels import inline
from hvgraph.solvers.trees.archive import Rows, add, at_most, dominator, is_full
from hvgraph.solvers.trees.cycles import Listing, begin, pass_on, take_swap
from hvgraph.solvers.trees.many_costs.core import Core, span, total, write_tree


@inline
def list_trees(core: Core, listing: Listing, limits: Integers, rows: Rows, last_step: int) -> bool:
    """Archive the trees below the corners, whose `limits` come heaviest first.

    Give up, and return False, at the last step or if the archive is full.
    """
    levels, costs = listing.levels, listing.costs
    weight = span(core.problem)
    for cost in range(costs.shape[1]):
        costs[0, cost] = total(core, cost)
    begin(core.problem, listing, weight)
    first, ceiling = core.problem.tree[core.problem.sums[0].fixed_in :], limits[0, -1]
    depth = 0
    while depth >= 0:
        level = levels[depth]
        if level.next == level.swaps:
            depth -= 1
            continue
        cycle, child = take_swap(listing, depth), levels[depth + 1]
        out = first[child.bit]
        for cost in range(costs.shape[1]):
            change = core.values[cost, child.edge] - core.values[cost, out]
            costs[depth + 1, cost] = costs[depth, cost] + change
        rows.state[0].steps += 1
        if rows.state[0].steps > last_step or is_full(rows):
            return False
        if _is_below(limits, costs[depth + 1], child.weight):
            _keep(core, listing, rows, depth + 1)
        pass_on(listing, depth, cycle, out, ceiling - child.weight)
        depth += child.swaps > 0
    return True


@inline
def _is_below(limits: Integers, costs: Integers, weight: int) -> bool:
    for corner in range(len(limits)):
        if limits[corner, -1] < weight:
            break
        if at_most(costs, limits[corner]):
            return True
    return False


@inline
def _keep(core: Core, listing: Listing, rows: Rows, depth: int) -> None:
    if dominator(rows, listing.costs[depth]) < 0:
        tree = rows.trees[add(rows, listing.costs[depth])]
        write_tree(core, tree)
        start = len(core.fixed) + core.problem.sums[0].fixed_in
        for level in listing.levels[1 : depth + 1]:
            tree[start + level.bit] = core.original[level.edge]

"""Run all parts of the benchmark, or those named."""

import sys

from benchmarks import (
    commands,
    cores,
    gaps,
    more_costs,
    path_fronts,
    paths,
    queries,
    scalarizations,
    structures,
    tree_fronts,
    trees,
)
from benchmarks.measure import MissingDataError
from hvgraph.study.timing.machine import machine

PARTS = {
    part.__name__: part
    for part in (
        commands.whole_commands,
        paths.roads,
        paths.grids,
        paths.methods,
        path_fronts.path_fronts,
        queries.all_targets,
        queries.many_pairs,
        trees.published,
        trees.tied_trees,
        trees.large_tree,
        tree_fronts.tree_fronts,
        cores.two_cores,
        cores.stopped,
        more_costs.optima,
        more_costs.known_fronts,
        scalarizations.represent,
        scalarizations.constrained,
        gaps.gap_fronts,
        gaps.gap_against_exact,
        gaps.hard_cases,
        gaps.limits,
        structures.queues,
        structures.archives,
        structures.pools,
    )
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - PARTS.keys():
        sys.exit(f"No such part: {', '.join(unknown)}. The parts are {', '.join(PARTS)}.")
    print("On", machine()["cpu"])
    for name in sys.argv[1:] or PARTS:
        try:
            PARTS[name]()
        except MissingDataError as reason:
            print(f"\nSkipped {name}: {reason}.")

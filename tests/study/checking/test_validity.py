import pytest

import hvgraph as hv
from hvgraph.errors import CheckError
from hvgraph.study.checking.validity import verified_costs

# A triangle with a pendant node, then an edge parallel to the first, and a loop.
TREES = hv.SpanningTree(hv.Graph([0, 1, 2, 3, 1, 3], [1, 2, 0, 2, 0, 3], [[1, 2]] * 6))


@pytest.mark.parametrize("edges", [[0, 1, 3], [3, 2, 4]])
def test_a_tree_is_priced_whichever_way_its_edges_point(edges):
    assert verified_costs(TREES, edges, "g") == (3, 6)


@pytest.mark.parametrize(
    "edges",
    [[0, 1], [0, 1, 2], [0, 1, 2, 3], [0, 4, 3], [0, 1, 5], [0, 0, 3], [0, 1, 6]],
    ids=["short", "cycle", "long", "parallel", "loop", "twice", "unknown"],
)
def test_anything_else_is_refused(edges):
    with pytest.raises(CheckError, match="g: the solution"):
        verified_costs(TREES, edges, "g")

import numpy as np
import pytest
import yaml
from project import ROOT
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

import hvgraph as hv
from hvgraph.study.analysis.published import INSTANCES_PER_SET, TABLE_4_1
from hvgraph.study.analysis.statistics import Summary, deviation, summarize
from hvgraph.study.instances.generators import generate

CONFIG = yaml.safe_load((ROOT / "config.yaml").read_text())
THESIS_SETS = CONFIG["paths"]["sets"]


@pytest.mark.parametrize("shape", [*THESIS_SETS, {"type": "random", "n": 5, "m": 20}], ids=str)
def test_graphs_are_simple_strongly_connected_and_of_the_thesis_sizes(shape):
    graph = generate(shape, seed=1, index=0)
    assert ((shape["type"], graph.n, graph.m), 100) in TABLE_4_1 or graph.m == 20
    assert len(set(zip(graph.tails, graph.heads, strict=True))) == graph.m
    assert not np.any(graph.tails == graph.heads)
    assert graph.costs.min() >= 1 and graph.costs.max() <= 1000
    adjacency = csr_array((np.ones(graph.m), (graph.tails, graph.heads)))
    assert connected_components(adjacency, connection="strong")[0] == 1


def test_an_instance_depends_on_seed_set_and_index_alone():
    def costs(n=9, seed=1, index=0):
        return generate({"type": "square", "n": n}, seed, index).costs[:10].tolist()

    assert costs() == costs()
    assert costs() not in (costs(n=16), costs(seed=2), costs(index=1))


@pytest.mark.parametrize("shape", [s for s in THESIS_SETS if s["type"] != "square"], ids=str)
def test_mean_front_size_is_within_three_standard_errors_of_table_4_1(shape):
    sizes = []
    for index in range(CONFIG["instances"]):
        graph = generate(shape, CONFIG["seed"], index)
        sizes.append(len(hv.front(hv.ShortestPath(graph, 0, graph.n - 1), "martins").solutions))
    printed = TABLE_4_1[(shape["type"], graph.n, graph.m), 100]
    assert abs(deviation(summarize(sizes), Summary(INSTANCES_PER_SET, *printed[:2]))) < 3


@pytest.mark.parametrize("correlation", [-1, -0.8, 0, 0.8, 1])
def test_costs_for_trees_are_uniform_with_the_correlation_asked_for(correlation):
    costs = generate({"type": "complete", "n": 400}, 1, 0, correlation).costs
    assert np.corrcoef(costs.T)[0, 1] == pytest.approx(correlation, abs=0.01)
    assert (costs.min(), costs.max()) == (1, 1000)
    for column in costs.T:
        assert np.percentile(column, [25, 50, 75]) == pytest.approx([250, 500, 750], abs=10)


@pytest.mark.parametrize(("kind", "m"), [("complete", 36), ("square", 12)])
def test_graphs_for_trees_have_each_edge_once(kind, m):
    graph = generate({"type": kind, "n": 9}, 1, 0, 0)
    assert len(set(map(frozenset, zip(graph.tails, graph.heads, strict=True)))) == graph.m == m


@pytest.mark.parametrize("correlation", [None, -0.8, 0])
def test_a_further_cost_leaves_the_others_as_they_are(correlation):
    shape = {"type": "random", "n": 200, "m": 20000}
    two, three, five = (generate(shape | {"costs": d}, 1, 0, correlation) for d in (2, 3, 5))
    assert np.array_equal(five.heads, two.heads)
    assert np.array_equal(five.costs[:, :2], two.costs)
    assert np.array_equal(five.costs[:, :3], three.costs)
    assert np.corrcoef(five.costs.T)[0, 1:] == pytest.approx([correlation or 0] * 4, abs=0.03)

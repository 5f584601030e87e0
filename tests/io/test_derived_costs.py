"""`hops`, quotients and functions, from every kind of input."""

import math
from io import StringIO

import networkx as nx
import pandas as pd
import pytest

import hvgraph as hv
from hvgraph.io.read import read_graph_file

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def read(tmp_path):
    def read(*contents, **options):
        files = [tmp_path / str(k) for k in range(len(contents))]
        for file, content in zip(files, contents, strict=True):
            file.write_text(content)
        return read_graph_file(*files, **options)

    return read


@pytest.fixture(params=["table", "frame", "networkx", "graphml"])
def streets(request, read):
    """Build a chain of edges, each given as `length,speed`."""

    def streets(*rows, costs=("hops", "length/speed"), **options):
        table = "u,v,length,speed\n" + "".join(f"{k},{k + 1},{r}\n" for k, r in enumerate(rows))
        if request.param == "table":
            return read(table, costs=costs, **options).graph
        frame = pd.read_csv(StringIO(table))
        if request.param == "frame":
            return hv.from_pandas(frame, costs, **options)
        network = nx.from_pandas_edgelist(frame, "u", "v", True, nx.DiGraph)
        if request.param == "networkx":
            return hv.from_networkx(network, costs, **options)
        return read("\n".join(nx.generate_graphml(network)), costs=costs, **options).graph

    return streets


def test_a_quotient_of_short_decimals_stays_exact(streets):
    graph = streets("0.3,0.1", "10,20", "inf,0")
    assert graph.costs.tolist() == [[1, 3], [1, 0.5], [1, math.inf]]
    assert (graph.cost_names, graph.notes) == (("hops", "length/speed"), ())


def test_thirds_add_up_to_their_limit(streets):
    problem = hv.ShortestPath(streets("2,3", "2,3", "2,3"), 0, 3)
    assert hv.solve(problem, hv.EpsilonConstraint((None, 2))).value == 3


@pytest.mark.parametrize("row", ["5,0", "0,0", "5,inf", "5,", ",5"])
def test_a_quotient_without_a_value_is_missing(streets, row):
    with pytest.raises(hv.InputError, match=r"length/speed has no value.*missing"):
        streets("1,2", row)
    for missing, cost in (("closed", math.inf), ("zero", 0)):
        graph = streets("1,2", row, missing=missing)
        assert graph.costs[:, 1].tolist() == [0.5, cost]
        assert "1 of 2" in graph.notes[0]


@pytest.mark.parametrize("row", ["5,-1", "-5,-1", "-5,1", "5,fast", "1e300,1e-300"])
def test_a_bad_operand_is_refused(streets, row):
    with pytest.raises(hv.InputError, match=r"negative|not a number|out of range"):
        streets("1,2", row, missing="zero")


@pytest.mark.parametrize("cost", ["length/3", "length/sped", "length*speed", "1/speed"])
def test_nothing_else_is_computed(streets, cost):
    with pytest.raises(hv.InputError):
        streets("1,2", costs=("hops", cost))


def test_a_column_of_that_very_name_comes_first(read):
    table = "u,v,a,b,a/b,ba,Hops,km/h\n1,2,6,3,7,8,9,2\n"
    graph = read(table, costs=("a/b", "b/a", "hops", "a/km/h", "3/4")).graph
    assert graph.costs.tolist() == [[7, 0.5, 9, 3, 2]]


def test_each_direction_has_its_own_quotient(read):
    table = "source,target,cost,reverse_cost,speed\n1,2,6,9,3\n2,3,-1,4,2\n"
    graph = read(table, costs=("cost/speed", "hops")).graph
    assert hv.solve(hv.ShortestPath(graph, 3, 1)).solutions[0].costs == (5, 2)
    assert hv.solve(hv.ShortestPath(graph, 1, 3)).status == "infeasible"


@pytest.mark.parametrize(
    "content",
    [
        "p sp 3 2\na 1 2 5\na 2 3 7\n",
        "sp min 3 2\n1 1\n3 -1\n1 2 5\n2 3 7\n",
        "3 2\n0 1 5\n1 2 7\n",
        "mmst 3 2 1\ne 0 1 5\ne 1 2 7\n",
        "s,a,5\na,t,7\n",
        "from,to,minutes\ns,a,5\na,t,7\n",
    ],
)
def test_one_cost_is_enough_with_hops(read, content):
    with pytest.raises(hv.InputError, match=r'costs=\("(3|minutes|cost 1)", "hops"\)'):
        read(content)
    assert read(content, costs=(3, "hops")).graph.costs.tolist() == [[5, 1], [7, 1]]


@pytest.mark.parametrize("table", ["s,a,1\na,b,inf\nb,t,2", "s,a,inf\na,b,1", "s,a,1\na,b,NA"])
def test_no_edge_with_one_cost_is_taken_for_a_header(read, table):
    assert read(table, costs=(3, "hops"), missing="closed").graph.m == len(table.split())


def test_nor_a_header_for_an_edge(read):
    with pytest.raises(hv.InputError, match="a header or an edge"):
        read("from,to,2019\n1,2,3\n", costs=(3, "hops"))


def test_several_dimacs_files_are_columns(read):
    found = read("p sp 2 1\na 1 2 6\n", "p sp 2 1\na 1 2 4\n", costs=(4, "3/4", "hops"))
    assert found.graph.costs.tolist() == [[4, 1.5, 1]]


def test_a_files_own_front_and_limits_do_not_cover_hops(read):
    assert read("2 1\n0 1 3 4\n0\n1\n3 4\n", costs=(3, 4, "hops")).front is None
    found = read("2 1 1\n0\n9\n0\n0\n1 2 3 4\n", costs=("hops", 3, 4))
    assert (found.graph.costs.tolist(), found.limits) == ([[1, 3, 4]], (math.inf, None, 9))


def test_a_speed_without_a_time_shows_what_to_paste(read):
    header = "from_node_id,to_node_id,length,free_speed"
    paste = 'costs=("length", "length/free_speed")'
    assert read(f"{header}\n1,2,3,4\n").graph.notes[0].endswith(paste)
    for other, is_shown in (("lanes", True), ("travel_time", False)):
        with pytest.raises(hv.InputError) as error:
            read(f"{header},{other}\n1,2,3,4,5\n")
        assert str(error.value).endswith(paste) == is_shown


def test_a_function_gets_each_parallel_edge():
    def climb(u, v, data):
        return data.get("rise")

    network = nx.MultiDiGraph([(1, 5, {"rise": 2}), (1, 5, {})])
    graph = hv.from_networkx(network, (climb, lambda u, v, data: v - u), missing="closed")
    assert graph.costs.tolist() == [[2, 4], [math.inf, 4]]
    assert graph.cost_names == ("climb", "cost 2")
    with pytest.raises(hv.InputError, match=r"edge \(1, 5, 1\), function 'climb'"):
        hv.from_networkx(network, (climb, "hops"))
    with pytest.raises(KeyError, match=r"edge \(1, 5, 1\)"):
        hv.from_networkx(network, (lambda u, v, data: data["rise"], "hops"))

"""Three and more costs, in every format."""

import networkx as nx
import pytest

import hvgraph as hv
from hvgraph.io.options import advising_in
from hvgraph.io.read import read_graph_file

HEADS = {
    "table": "from,to,{names}\n",
    "dimacs": "p sp 3 2\n",
    "raith-ehrgott": "sp min 3 2\n1 1\n3 -1\n",
    "edge-list": "3\n",
    "mmst": "c a tree\nmmst 3 2 {d} 1\n",
}
TAGS = {"dimacs": ["a"], "mmst": ["e"]}


def costs_of(d):
    return [list(range(10, 10 + d)), list(range(50, 50 + d))]


def written(format, d):
    rows = [[1, 2, *costs_of(d)[0]], [2, 1, *costs_of(d)[1]]]
    joint = "," if format == "table" else " "
    lines = [joint.join(map(str, [*TAGS.get(format, []), *row])) + "\n" for row in rows]
    return HEADS[format].format(d=d, names=",".join(f"c{k + 1}" for k in range(d))) + "".join(lines)


@pytest.mark.parametrize("d", [2, 3, 16])
@pytest.mark.parametrize("format", HEADS)
def test_all_the_costs_are_read(save, format, d):
    graph = hv.read_graph(save(written(format, d)))
    assert (graph.costs.tolist(), graph.notes) == (costs_of(d), ())
    assert graph.directed == (format != "mmst")


@pytest.mark.parametrize("format", HEADS)
def test_past_the_limit_the_user_chooses(save, format):
    path = save(written(format, 17))
    with pytest.raises(hv.InputError, match=r"17 .*16.*costs="):
        hv.read_graph(path)
    assert hv.read_graph(path, costs=(19, 3, 4)).costs.tolist() == [[26, 10, 11], [66, 50, 51]]


@pytest.mark.parametrize(
    ("header", "typed"),
    [
        ("km,time,year", "km,time,year"),
        ("c1,c2,w3", "c1,c2,w3"),
        ("c1,c10,c2", "c1,c10,c2"),
        ("a b,$c,d", "3,4,5"),
    ],
)
def test_a_table_does_not_guess_that_every_number_is_a_cost(save, header, typed):
    path = save(f"from,to,{header}\ns,t,1,2,3\n")
    with advising_in("command line"), pytest.raises(hv.InputError, match=f"all: --costs {typed}$"):
        hv.read_graph(path)
    assert hv.read_graph(path, costs=typed.split(",")).costs.tolist() == [[1, 2, 3]]


def test_five_bare_columns_may_start_with_an_id(save):
    path = save("7 1 2 3 4\n8 2 3 5 6\n")
    with pytest.raises(hv.InputError, match=r"endpoints=.*costs="):
        hv.read_graph(path)
    for options in ({"costs": (3, 4, 5)}, {"format": "edge-list"}):
        assert hv.read_graph(path, **options).costs.tolist() == [[2, 3, 4], [3, 5, 6]]


def test_a_numbered_cost_without_numbers_is_pointed_out(save):
    with pytest.warns(UserWarning, match="Not used: 'c3'"):
        assert hv.read_graph(save("u,v,c1,c2,c3\ns,t,1,2,3 km\n")).d == 2


def test_each_of_three_costs_may_have_a_twin(save):
    path = save("u,v,a,b,c,reverse_a,reverse_c\ns,t,1,2,3,4,5\nt,x,1,1,1,1,-1\n")
    graph = hv.read_graph(path, costs=("a", "b", "c"))
    assert graph.units.tolist() == [[1, 2, 3], [1, 1, 1], [4, 2, 5]]


def test_tntp(save):
    path = save("<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n1 2 900 3 4 0.15 4 50 7 1 ;\n")
    assert hv.read_graph(path).costs.tolist() == [[3, 4]]
    graph = hv.read_graph(path, costs=("length", "free_flow_time", "toll"))
    assert graph.costs.tolist() == [[3, 4, 7]]


def test_networkx_and_graphml(tmp_path):
    network = nx.DiGraph([("s", "t", {"km": 1.5, "time": 2, "fuel": 3})])
    nx.write_graphml(network, tmp_path / "a")
    costs = ("fuel", "km", "time")
    for graph in (hv.from_networkx(network, costs), hv.read_graph(tmp_path / "a", costs=costs)):
        assert (graph.costs.tolist(), graph.cost_names) == ([[3, 1.5, 2]], costs)


def test_a_dimacs_file_for_each_cost(save):
    files = [save(f"p sp 2 1\na 1 2 {k}\n", f"{k}.gr") for k in range(17)]
    assert hv.read_graph(*files[:16]).costs.tolist() == [list(range(16))]
    with pytest.raises(hv.InputError, match=r"17 files .* limit is 16"):
        hv.read_graph(*files)
    with pytest.raises(hv.InputError, match=r"back.gr, line 2: .*2 -> 1, and line 2 of .*0.gr"):
        hv.read_graph(*files[:2], save("p sp 2 1\na 2 1 5\n", "back.gr"))


@pytest.mark.parametrize(
    ("costs", "front"), [(None, [(1, 2, 3)]), ((5, 3, 4), [(3, 1, 2)]), ((3, 4), None)]
)
def test_a_published_front_follows_the_chosen_costs(save, costs, front):
    assert read_graph_file(save("2\n0 1 1 2 3\n0\n1\n1 2 3\n"), costs=costs).front == front


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("2\n0 1 1 2 3\n0\n1\n1 2\n", "line 5: a point of the front needs 3 values, not 2"),
        ("mmst 2 1 3\ne 0 1 4 5\n", "line 2: the header promises 3 costs, and the edges have 2"),
        ("mmst 2 2 2\ne 0 1 4 5\n", "cut short"),
        ("mmst 2 1\ne 0 1 4 5\n", "line 1: an mmst file must start"),
        ("mmst 2 1 2\ne 1 2 4 5\n", "line 2, column head: node 2 .* numbered from 0"),
        ("mmst 2 2 2\ne 0 1 4 5\na 0 1 4 5\n", "line 3: expected an edge"),
    ],
)
def test_a_bad_file_is_refused(save, content, message):
    with pytest.raises(hv.InputError, match=message):
        hv.read_graph(save(content))


def test_a_node_may_be_called_mmst(save):
    assert hv.read_graph(save("mmst 3 1 2\n3 t 4 5\n"), header=False).m == 2


def test_public_trees(reference_data):
    paths = sorted(reference_data.glob("more-costs/trees/*.in"))
    assert paths
    for path in paths:
        graph, lines = hv.read_graph(path), path.read_text().splitlines()[1:]
        assert graph.d == int(path.name[1])
        assert graph.costs.tolist() == [list(map(int, line.split()[2:])) for line in lines]

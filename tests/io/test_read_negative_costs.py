"""Every way in takes negative costs when asked to, and names the option when not."""

import networkx as nx
import pandas as pd
import pytest
from brute_force import points
from typer.testing import CliRunner

import hvgraph as hv
from hvgraph.cli.app import app

GRAPHML = """<graphml><key id="a" for="edge" attr.name="a" attr.type="double"/>
<key id="b" for="edge" attr.name="b" attr.type="double"/><graph edgedefault="directed">
<node id="1"/><node id="2"/><edge source="1" target="2">
<data key="a">3</data><data key="b">-1.5</data></edge></graph></graphml>"""
FILES = {
    "table": "u,v,a,b\n1,2,3,-1.5\n",
    "decimal comma": "u;v;a;b\n1;2;3;-1,5\n",
    "dimacs": "p sp 2 1\na 1 2 3 -1.5\n",
    "raith-ehrgott": "sp min 2 1\n1 1\n2 -1\n1 2 3 -1.5\n",
    "edge-list": "2 1\n0 1 3 -1.5\n",
    "mmst": "mmst 2 1 2\ne 0 1 3 -1.5\n",
    "or-library": "2 1 1\n0\n9\n0\n0\n1 2 3 -1.5\n",
    "tntp": "<NUMBER OF NODES> 2\n<NUMBER OF LINKS> 1\n1 2 9 3 -1.5 0 0 0 0 1 ;\n",
    "graphml": GRAPHML,
}


@pytest.fixture
def read(tmp_path):
    def from_text(text, **options):
        (file := tmp_path / "graph.txt").write_text(text)
        return hv.read_graph(file, **{"allow_negative": True, **options})

    return from_text


@pytest.mark.parametrize("name", FILES)
def test_every_format(read, name):
    assert read(FILES[name]).costs.tolist() == [[3, -1.5]]
    with pytest.raises(hv.InputError, match=r"line \d.*-1.5 is negative.*allow_negative=True"):
        read(FILES[name], allow_negative=False)


@pytest.mark.parametrize("name", FILES)
def test_the_command_line_advises_its_own_flag(tmp_path, name):
    (file := tmp_path / "graph.txt").write_text(FILES[name])
    result = CliRunner().invoke(app, ["solve", str(file), "--tree"])
    assert result.exit_code == 2
    assert "(--allow-negative)" in result.stderr and "=True" not in result.stderr
    with pytest.raises(hv.InputError, match=r"\(allow_negative=True\)"):
        hv.read_graph(file)


@pytest.mark.parametrize(
    "make",
    [
        lambda **options: hv.Graph([1], [2], [(3, -1.5)], **options),
        lambda **options: hv.from_networkx(
            nx.DiGraph([(1, 2, {"a": 3, "b": -1.5})]), ("a", "b"), **options
        ),
        lambda **options: hv.from_pandas(
            pd.DataFrame({"u": [1], "v": [2], "a": [3], "b": [-1.5]}), **options
        ),
    ],
)
def test_objects(make):
    assert make(allow_negative=True).costs.tolist() == [[3, -1.5]]
    with pytest.raises(hv.InputError, match=r"is negative.*allow_negative"):
        make()
    with pytest.raises(hv.InputError, match="must be True or False"):
        make(allow_negative="no")


def test_no_digit_is_lost(read):
    assert read("u,v,a,b\n1,2,-9007199254740993,-0.12345678901234567\n").units.tolist() == [
        [-9007199254740993, -12345678901234567]
    ]
    assert read("u,v,a,b\n1,2,-3,2\n", costs=("a/b", "hops")).costs.tolist() == [[-1.5, 1]]


@pytest.mark.parametrize(("cell", "cause"), [("-inf", "finite"), ("-1e300", r"2\^60")])
def test_what_is_still_refused(read, cell, cause):
    with pytest.raises(hv.InputError, match=cause):
        read(f"u,v,a,b\n1,2,3,{cell}\n")


@pytest.mark.filterwarnings("ignore:.*too many digits")
def test_long_decimals_leave_room_for_a_tree_s_shift(read):
    rows = "".join(f"0,{leaf},1,0.1\n" for leaf in range(2, 20))
    graph = read(f"u,v,a,b\n0,1,1,-8.12345678901234567\n{rows}")
    assert points(hv.front(hv.SpanningTree(graph))) == [(19, pytest.approx(-6.3234567890123))]


@pytest.mark.filterwarnings("ignore:Negative values", "ignore:Edges run")
@pytest.mark.parametrize("first", ["cost", "hops"])
def test_pgrouting_s_own_columns_still_close_a_direction(read, first):
    text = "source,target,cost,reverse_cost,energy,reverse_energy\na,b,1,-1,-4,-1\nb,c,1,1,3,-2\n"
    graph = read(text, costs=(first, "energy"))
    assert points(hv.front(hv.ShortestPath(graph, "a", "c"))) == [(2, -1)]
    assert points(hv.front(hv.ShortestPath(graph, "c", "b"))) == [(1, -2)]
    assert hv.front(hv.ShortestPath(graph, "b", "a")).status == "infeasible"
    as_closed, as_costs = graph.notes[:2]
    assert "reverse_energy" in as_costs and "read as costs, and not as closed" in as_costs
    assert "reverse_cost" in as_closed and "closed directions, as in pgRouting" in as_closed

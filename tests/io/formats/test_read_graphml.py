import pytest

from hvgraph.errors import InputError
from hvgraph.io.read import read_graph, read_graph_file

DOCUMENT = """\
<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="x" for="node" attr.name="x" attr.type="double"><default>9</default></key>
<key id="l" for="edge" attr.name="length" attr.type="string"/>
<key id="t" for="edge" attr.name="toll" attr.type="double"><default>0.5</default></key>
<graph edgedefault="undirected">
<node id="é"><data key="x">1</data></node><node id="b"/><node id="alone"/>
<edge source="é" target="b"><data key="l">1.234</data></edge>
<edge source="b" target="é"><data key="l"> 2 </data><data key="t">3</data></edge>
</graph>
</graphml>
"""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "roads.graphml"


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "ISO-8859-1"])
def test_defaults_and_isolated_nodes(path, encoding):
    path.write_text(DOCUMENT.replace("UTF-8", encoding), encoding)
    graph = read_graph(path)
    assert graph.nodes.tolist() == ["é", "b", "alone"]
    assert (graph.tails.tolist(), graph.costs.tolist()) == (["é", "b"], [[1.234, 0.5], [2, 3]])
    assert (graph.directed, graph.edge_keys) == (False, None)
    assert read_graph(path, directed=True).directed


def test_a_networkx_multigraph_keeps_its_keys(path):
    nx = pytest.importorskip("networkx")
    roads = nx.MultiDiGraph()
    roads.add_edge("a", "b", length=1, time=0.1)
    roads.add_edge("a", "b", length=2.5, time=7)
    roads.add_edge("b", "a", key="ferry", length=3, time=8)
    nx.write_graphml(roads, path)
    graph = read_graph(path)
    assert (graph.directed, graph.cost_names) == (True, ("length", "time"))
    assert graph.costs.tolist() == [[1, 0.1], [2.5, 7], [3, 8]]
    assert graph.edge_keys == list(roads.edges(keys=True))


def test_osmnx_numbers_are_strings_among_many(path):
    nx = pytest.importorskip("networkx")
    roads = nx.MultiDiGraph(crs="epsg:4326")
    roads.add_edge(11, 12, osmid="5", name="A & B", length="81.1", speed="30", travel_time="9.7")
    nx.write_graphml(roads, path)
    with pytest.raises(InputError, match=r"3 columns could be costs.*'speed'.*costs="):
        read_graph(path)
    graph = read_graph(path, costs=("Length", "travel_time"))
    assert graph.costs.tolist() == [[81.1, 9.7]]
    assert (graph.edge_keys, graph.position(12)) == ([("11", "12", 0)], 1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<graphml ", '<!DOCTYPE g [<!ENTITY a "aa">]><graphml ', "line 2: a DOCTYPE"),
        ("</graph>\n</graphml>\n", "", "cut short"),
        ("> 2 <", ">-2<", "line 9, column length: -2 is negative"),
        ('<data key="l"> 2 </data>', "", "line 9: this edge has no length"),
        ('<data key="t">', '<data key="z">', "line 9: no <key> for edges has the id 'z'"),
        ('source="b"', 'source="c"', "line 9: no <node> has the id 'c'"),
        ('source="b"', "", "line 9: <edge> lacks its attribute 'source'"),
        ('source="b"', 'source="b" directed="true"', "line 9: directed and undirected"),
        ("</graph>", "</graph><graph/>", "line 10: a second graph"),
        ("</graph>", "<hyperedge/></graph>", "line 10: .*hyperedge"),
        ("graphml", "gexf", "not GraphML"),
    ],
)
def test_bad_graphml_is_refused_with_place_and_cause(path, old, new, message):
    path.write_text(DOCUMENT.replace(old, new), "utf-8")
    with pytest.raises(InputError, match=f"roads.graphml.*{message}"):
        read_graph(path)


@pytest.mark.parametrize(
    ("names", "known"),
    [(("time", "toll", "road"), [["time", "toll"]]), (("c1", "c2", "c3"), [])],
)
@pytest.mark.parametrize("line_end", ["\n", ""])
def test_the_costs_are_told_before_a_long_file_is_read(path, names, known, line_end):
    """The file is cut short. Its first edges lack the third attribute, so `c3` leaves doubt."""
    keys = [f'<key id="{k}" for="edge" attr.name="{names[k]}"/>' for k in (2, 1, 0)]
    nodes = [f'<node id="{k}"/>' for k in range(10_000)]
    edge = '<edge source="0" target="1"><data key="0">1</data><data key="1">2</data></edge>'
    start = ["<graphml>", *keys, '<graph edgedefault="directed">']
    path.write_text(line_end.join([*start, *nodes, *[edge] * 2000]))
    told = []
    with pytest.raises(InputError, match="cut short"):
        read_graph_file(path, check_costs=told.append)
    assert told == known

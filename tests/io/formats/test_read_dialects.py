"""Files that depart from their format as real ones do."""

from math import inf

import pytest

import hvgraph as hv

HEADER = "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tb\t;"


@pytest.fixture
def read(tmp_path):
    def read(*contents, **options):
        paths = [tmp_path / f"graph{k}" for k in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            path.write_text(content, "utf-8")
        return hv.read_graph(*paths, **options)

    return read


def tntp(*links, nodes=3, metadata="", header=HEADER):
    rows = "".join("\t" + link.replace(",", "\t") + "\t;\n" for link in links)
    return (
        f"<NUMBER OF NODES> {nodes}\n<NUMBER OF LINKS> {len(links)}\n{metadata}\n{header}\n{rows}"
    )


def front(graph, source, target):
    return [each.costs for each in hv.front(hv.ShortestPath(graph, source, target)).solutions]


@pytest.mark.parametrize("header", [HEADER, ""])
@pytest.mark.parametrize(
    ("links", "costs"),
    [
        (["1,2,,3,4,5", "2,3,9,6,7,"], [[3, 4], [6, 7]]),
        (["1,2,9,3,4,5", "2,3, ,6,,8"], [[3, 4], [6, inf]]),
        (["1,2,9,3,inf,5", "2,3,inf,6,7,8"], [[3, inf], [6, 7]]),
        (["1,,2,,9,3,4,5", "2,3,9,,6,7,8"], [[3, 4], [6, 7]]),
    ],
)
def test_tntp_columns_do_not_shift(read, header, links, costs):
    if not header:
        links = [link + ",0,0,0,0" for link in links]
    assert read(tntp(*links, header=header), missing="closed").costs.tolist() == costs


def test_a_tntp_column_may_be_empty_throughout(read):
    assert read(tntp("1,2,,3,4,5", "2,3,,6,7,8")).costs.tolist() == [[3, 4], [6, 7]]


def test_an_empty_tntp_cell_is_not_guessed(read):
    with pytest.raises(hv.InputError, match=r"line 6, column free_flow_time: .*missing="):
        read(tntp("1,2,9,3,4,5", "2,3,9,6,,8"))
    with pytest.raises(hv.InputError, match=r"line 6: .*do not show which are empty"):
        read(tntp("1,2,9,3,4,5", "2,,3,9,6,,8"), missing="zero")


def test_sparse_tntp_zones_go_by_number(read):
    links = ["50,70,0,1,1,0", "70,2146237932,0,1,1,0", "50,800,0,5,5,0", "800,2146237932,0,5,5,0"]
    with pytest.warns(UserWarning, match="from 50 to 2146237932"):
        graph = read(tntp(*links, nodes=4, metadata="<FIRST THRU NODE> 800"))
    assert graph.nodes[graph.terminal_only].tolist() == [50, 70]
    assert front(graph, 50, 2146237932) == [(10, 10)]
    with pytest.raises(hv.InputError, match="out of range"):
        read(tntp(*links, nodes=3))


def test_dimacs_may_count_from_0(read):
    first, second = "p sp 4 2\na 1 2 3\na 2 0 5\n", "p sp 4 2\na 1 2 4\na 2 0 6\n"
    for files in (["p sp 4 2\na 1 2 3 4\na 2 0 5 6\n"], [first, second]):
        with pytest.warns(UserWarning, match="read as 0 to 3"):
            graph = read(*files)
        assert (graph.nodes.tolist(), len(graph.notes)) == ([0, 1, 2, 3], 1)
        assert front(graph, 1, 0) == [(8, 10)]
    with pytest.raises(hv.InputError, match="same arcs in the same order"):
        read(first, "p sp 4 2\na 2 3 4\na 3 1 6\n")


def igraph(names=("Mill", "Quay"), toll='<data key="t">4</data>'):
    return f"""<graphml><key id="v_name" for="node" attr.name="name"/>
<key id="k" for="edge" attr.name="km"/><key id="t" for="edge" attr.name="toll"/>
<graph edgedefault="directed">
<node id="n0"><data key="v_name">{names[0]}</data></node>
<node id="n1"><data key="v_name">{names[1]}</data></node>
<edge source="n0" target="n1"><data key="k">3</data>{toll}</edge>
<edge source="n0" target="n1"><data key="k">5</data><data key="t">1</data></edge>
</graph></graphml>"""


def test_igraph_nodes_are_found_by_name_and_by_id(read):
    graph = read(igraph())
    assert graph.nodes.tolist() == ["Mill", "Quay"]
    assert front(graph, "Mill", "Quay") == front(graph, "n0", "n1") == [(3, 4), (5, 1)]
    assert read(igraph().replace('"n0"', '"a"')).nodes.tolist() == ["a", "n1"]


@pytest.mark.parametrize(
    ("names", "nodes"),
    [(("A", "A"), ["n0", "n1"]), (("A", ""), ["A", "n1"]), (("n1", "n2"), ["n0", "n1"])],
)
def test_a_doubtful_name_is_not_used(read, names, nodes):
    with pytest.warns(UserWarning, match="Nodes go by"):
        assert read(igraph(names)).nodes.tolist() == nodes


@pytest.mark.parametrize("toll", ["", '<data key="t"/>', '<data key="t">NaN</data>'])
def test_missing_settles_graphml_costs(read, toll):
    with pytest.raises(hv.InputError, match=r"line 6.*missing="):
        read(igraph(toll=toll))
    assert front(read(igraph(toll=toll), missing="closed"), "Mill", "Quay") == [(5, 1)]
    assert front(read(igraph(toll=toll), missing="zero"), "Mill", "Quay") == [(3, 0)]


@pytest.mark.parametrize("word", ["inf", "Inf", "INF", "Infinity"])
def test_inf_closes_a_graphml_edge(read, word):
    assert front(read(igraph(toll=f'<data key="t">{word}</data>')), "n0", "n1") == [(5, 1)]


@pytest.mark.parametrize("name", ["speed_kph", "Capacity", "reverse_km"])
def test_a_doubtful_cost_gets_a_note_unless_it_was_chosen(read, name):
    content = igraph().replace("toll", name)
    with pytest.warns(UserWarning, match=f"'{name}' was taken as a cost"):
        assert len(read(content).notes) == 1
    assert read(content, costs=("km", name)).notes == ()


YED = """<graphml xmlns:y="http://www.yworks.com/xml/graphml">
<key for="node" id="d0" yfiles.type="nodegraphics"/>
<key for="graphml" id="d1" yfiles.type="resources"/>
<key for="edge" id="d2" attr.name="km"/><key for="edge" id="d3" attr.name="toll"/>
<key for="edge" id="d4" yfiles.type="edgegraphics"/>
<graph edgedefault="directed">
<node id="n0"><data key="d0"><y:ShapeNode><y:NodeLabel hasText="false"/><y:NodeLabel>Old
Mill<y:LabelModel><y:SmartNodeLabelModel/></y:LabelModel>
</y:NodeLabel></y:ShapeNode></data></node>
<node id="n1" yfiles.foldertype="group"><graph edgedefault="directed" id="n1:">
<node id="n1::n0"><data key="d0"><y:ShapeNode><y:NodeLabel>Quay</y:NodeLabel></y:ShapeNode></data>
</node></graph></node>
<edge id="e0" source="n0" target="n1::n0"><data key="d2">3</data><data key="d3">4</data>
<data key="d4"><y:PolyLineEdge><y:Arrows source="none" target="standard"/>
<y:EdgeLabel>7<y:LabelModel/></y:EdgeLabel></y:PolyLineEdge></data></edge>
</graph><data key="d1"><y:Resources/></data></graphml>"""


def test_yed_labels_name_nodes_and_groups_are_only_boxes(read):
    graph = read(YED)
    assert (graph.nodes.tolist(), graph.notes) == (["Old Mill", "Quay"], ())
    assert front(graph, "n0", "Quay") == [(3, 4)]
    assert read(YED, costs=("yEd label", "km")).costs.tolist() == [[7, 3]]


def test_yed_edges_drawn_without_arrows_get_a_note(read):
    lines = YED.replace("standard", "none")
    with pytest.warns(UserWarning, match=r"line 13.*directed="):
        read(lines)
    assert read(lines, directed=False).notes == ()

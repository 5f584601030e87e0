"""Directions by row, closed and blank costs, and the notes on what a column may mean."""

import random
import warnings

import pytest

import hvgraph as hv

GMNS = "link_id,from_node_id,to_node_id,directed,a,b\n1,x,y,{},1,2\n2,z,y,{},3,4\n"
PGROUTING = "id,source,target,metres,cost,reverse_cost\n1,x,y,5,1,-1\n2,z,y,6,-1,2\n3,x,z,7,8,9\n"


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "links").write_text(content, encoding="utf-8")
        with warnings.catch_warnings(record=True, action="always") as warned:
            graph = hv.read_graph(tmp_path / "links", **options)
        assert [str(each.message) for each in warned] == list(graph.notes)
        return graph

    return read


def routes(graph, source, target):
    front = hv.front(hv.ShortestPath(graph, source, target))
    return {tuple(each.costs): list(each.edges) for each in front.solutions}


@pytest.mark.parametrize(
    ("true", "false"), [("1", "0"), ("TRUE", "false"), ("t", "f"), ("1.0", "0.0"), ("yes", "No")]
)
def test_a_row_that_is_not_directed_runs_both_ways(read, true, false):
    graph = read(GMNS.format(true, false))
    assert graph.m == 2
    assert graph.notes[0].endswith("Directions come from 'directed'. Not used: 'link_id'.")
    assert routes(graph, "x", "z") == {(4, 6): [0, 1]}
    assert routes(graph, "z", "x") == {}


def test_the_option_overrules_the_rows(read):
    assert routes(read(GMNS.format(1, 0), directed=True), "x", "z") == {}
    assert routes(read(GMNS.format(1, "?"), directed=False), "z", "x") == {(4, 6): [1, 0]}
    assert routes(read(PGROUTING, directed=True), "x", "z") == {(7, 8): [2]}
    assert routes(read(PGROUTING, directed=False), "z", "x") == {(7, 8): [2], (11, 3): [1, 0]}


def test_a_twin_is_the_cost_of_the_way_back(read):
    graph = read(PGROUTING)
    assert (graph.m, graph.cost_names) == (3, ("metres", "cost"))
    assert graph.notes[0].endswith("Rows run both ways. Not used: 'id'.")
    assert routes(graph, "x", "z") == {(7, 8): [2], (11, 3): [0, 1]}
    assert routes(graph, "z", "x") == {(7, 9): [2]}


def test_reverse_cost_gives_directions_to_other_costs(read):
    graph = read("source,target,a,b,cost,reverse_cost\nx,y,1,2,-1,1\n", costs=("a", "b"))
    assert (routes(graph, "x", "y"), routes(graph, "y", "x")) == ({}, {(1, 2): [0]})
    assert "reverse_cost" in graph.notes[0]


@pytest.mark.parametrize("seed", range(10))
def test_twins_equal_a_row_for_each_direction(read, seed):
    draw = random.Random(seed)
    rows = [
        (k % 6, draw.randrange(6), draw.randrange(9), *draw.choices([-1, 0, 1.5, 4, 7], k=2))
        for k in range(14)
    ]
    arcs = [(u, v, a, b) for u, v, a, b, _ in rows] + [(v, u, a, b) for u, v, a, _, b in rows]
    arcs = [arc for arc in arcs if arc[3] >= 0] + [(k, k, 1, 1) for k in range(6)]
    twins, plain = (
        read("\n".join([header, *(",".join(map(str, row)) for row in table)]))
        for header, table in (("u,v,a,b,reverse_b", rows), ("u,v,a,b", arcs))
    )
    assert list(routes(twins, "0", "5")) == list(routes(plain, "0", "5"))


@pytest.mark.parametrize(
    ("content", "word"),
    [
        ("u,v,a,b,oneway\nx,y,1,2,False\n", "oneway"),
        ("u,v,a,b,Two-Way\nx,y,1,2,1\n", "Two-Way"),
        ("u,v,a,b,dir_flag\nx,y,1,2,0\n", "dir_flag"),
        ("u,v,time_ab,time_ba\nx,y,1,2\n", "time_ba"),
        ("u,v,a,b,directed\nx,y,1,2,\n", "blank"),
        ("u,v,length,FreeSpeed\nx,y,1,2\n", "FreeSpeed"),
        ("u,v,capacity,b\nx,y,1,2\n", "capacity"),
        ("u,v,a,b\nx,y,1,2\n# 1,y,3,4\n", "Line 3"),
    ],
)
def test_a_doubt_gets_a_note(read, content, word):
    graph = read(content)
    assert [word in note for note in graph.notes] == [True]
    assert routes(graph, "y", "x") == {}


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("u,v,directed,a,b,reverse_b\nx,y,0,1,2,3\n", {}),
        ("u,v,length,speed\nx,y,1,2\n", {"costs": ("length", "speed")}),
        ("u,v,a,b\nx,y,1,2\n# x,y,3,4\n", {}),
    ],
)
def test_what_is_clear_gets_no_note(read, content, options):
    assert read(content, **options).notes == ()


@pytest.mark.parametrize("header", ["", "from,to,a,b\n"])
def test_a_name_may_start_like_a_comment(read, header):
    graph = read(header + "# 2,D,5,6\nA,# 1,1,2\n# 1,# 2,3,4\n# the end\n", header=bool(header))
    assert routes(graph, "A", "D") == {(9, 12): [1, 2, 0]}


@pytest.mark.parametrize("blank", ["", "NaN", "NA", "NULL", "#N/A", "\\N"])
def test_missing_costs_are_settled_only_on_request(read, blank):
    content = f"u,v,a,toll\nx,y,1,{blank}\nx,y,2,0.5\nx,y,0,Infinity\n"
    with pytest.raises(hv.InputError, match=r"line 2, column toll: .*missing="):
        read(content)
    assert routes(read(content, missing="closed"), "x", "y") == {(2, 0.5): [1]}
    assert routes(read(content, missing="zero"), "x", "y") == {(1, 0): [0]}


@pytest.mark.parametrize("closed", ["", "x,t,inf,1\n"])
def test_sums_of_long_floats_tie(read, closed):
    rows = "s,x,0.30000000000000004,1\nx,t,0.1,1\ns,t,0.4,5\n"
    assert list(routes(read("u,v,a,b\n" + rows + closed), "s", "t").values()) == [[0, 1]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (GMNS.format(1, 2), "line 3, column directed: '2' is neither true nor false"),
        ("u,v,cost,reverse_cost\nx,y,1,2\n", "'reverse_cost' is 'cost' the other way"),
        ("u,v,a,b,reverse_b\nx,y,1,2,\n", "line 2, column reverse_b: .*missing="),
        ("u,v,a,b,reverse_b\nx,y,1,2,3 km\n", "line 2, column reverse_b: '3 km' is not a number"),
        ("u,v,a,b,reverse_b\nx,y,-1,2,3\n", "column a: -1 is negative"),
        ("id,u,v,a,b\n1,1,2,1,1\n2,2,1,1,1\nTotal,3,3,2,2\n", "line 4: this row is a total"),
        ("u,v,a,b\n1,2,1,1\n2,1,1,1\nSUM:,3,2,2\n", "line 4: this row is a total"),
        ("u,v,a,b\nx,y,1,-inf\n", "line 2, column b"),
        ("u,v,a,b\nx,y,1,1e999\n", "line 2, column b"),
        ('graph [\n node [\n  id 1\n  label "a"\n ]\n]\n', "no format that hvgraph knows"),
        ('*Vertices 2\n1 "a"\n2 "b"\n*Arcs\n1 2 3 4\n', "no format that hvgraph knows"),
        ("digraph G {\n a -> b [weight=1];\n}\n", "no format that hvgraph knows"),
        ("Dear Ana,\nhere is the graph, as promised, at last.\n", "no format that hvgraph knows"),
    ],
)
def test_refusals(read, content, message):
    with pytest.raises(hv.InputError, match=message):
        read(content)


@pytest.mark.parametrize("wrong", [1.5, object(), [None, None], {1, 2}, b"ab"])
@pytest.mark.parametrize(
    "name",
    [
        "costs",
        "endpoints",
        "directed",
        "format",
        "encoding",
        "delimiter",
        "decimal",
        "header",
        "missing",
    ],
)
def test_a_wrong_type_is_an_input_error(read, name, wrong):
    with pytest.raises(hv.InputError, match=name):
        read(PGROUTING, **{name: wrong})


@pytest.mark.parametrize("path", [None, 3, ["roads.csv"]])
def test_a_path_of_the_wrong_type_is_an_input_error(path):
    with pytest.raises(hv.InputError, match="path"):
        hv.read_graph(path)

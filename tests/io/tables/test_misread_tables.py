"""Random tables, whose arcs are known, in the forms that other programs give them."""

import random

import pandas as pd
import pytest

import hvgraph as hv
from hvgraph.io.options import advising_in

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
seeded = pytest.mark.parametrize("seed", range(8))
SPELLINGS = {1: ["1", "yes", "TRUE", "Directed"], -1: ["-1", "-1.0"], 0: ["0", "No", "Undirected"]}


@pytest.fixture
def read(tmp_path):
    def read(header, rows=(), delimiter=",", **options):
        lines = [header, *(delimiter.join(map(str, row)) for row in rows)]
        (tmp_path / "links").write_text("\n".join(lines))
        return hv.read_graph(tmp_path / "links", **options)

    return read


def links(draw):
    return [(*draw.sample(range(6), 2), draw.randrange(9), draw.randrange(9)) for _ in range(12)]


def arcs(graph):
    """Every way that a path may go, with its costs."""
    ends = (map(int, graph.nodes[index]) for index in (graph.tail_index, graph.head_index))
    found = [(u, v, *costs) for u, v, costs in zip(*ends, graph.units.tolist(), strict=True)]
    return sorted(found if graph.directed else found + [(v, u, *costs) for u, v, *costs in found])


def arcs_of(rows, ways):
    pairs = list(zip(rows, ways, strict=True))
    back = [(v, u, *costs) for (u, v, *costs), way in pairs if way != 1]
    return sorted([row for row, way in pairs if way != -1] + back)


@seeded
def test_any_column_can_give_the_directions(read, seed):
    rows = links(draw := random.Random(seed))
    ways = draw.choices(draw.sample(list(SPELLINGS), 1 + seed % 3), k=len(rows))
    table = [(*row, draw.choice(SPELLINGS[way])) for row, way in zip(rows, ways, strict=True)]
    frame = pd.DataFrame(table, columns=["u", "v", "a", "b", "kierunek"])
    for graph in (
        read("u,v,a,b,kierunek", table, one_way=draw.choice(["Kierunek", 5])),
        hv.from_pandas(frame, one_way="kierunek"),
    ):
        assert (arcs(graph), graph.m, graph.notes) == (arcs_of(rows, ways), len(rows), ())


@seeded
def test_gephi_s_type_gives_the_directions(read, seed):
    rows = links(draw := random.Random(seed))
    ways = draw.choices([0, 1], k=len(rows))
    table = [(*row, SPELLINGS[way][-1]) for row, way in zip(rows, ways, strict=True)]
    assert arcs(read("Source,Target,a,b,Type", table)) == arcs_of(rows, ways)


@pytest.mark.parametrize("cell", ["2", "FT", "T", "", "reversible"])
def test_an_unknown_direction_is_refused_with_its_line(read, cell):
    with pytest.raises(hv.InputError, match=r"line 3, column way: .* is no direction"):
        read("u,v,a,b,way", [(1, 2, 3, 4, 1), (2, 3, 4, 5, cell)], one_way="way")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"one_way": True}, "must name a column"),
        ({"one_way": "wya"}, "no column 'wya'"),
        ({"one_way": "u"}, "other than the endpoints"),
        ({"one_way": "way", "directed": True}, "give either"),
    ],
)
def test_one_way_takes_a_column_of_its_own(read, options, message):
    with pytest.raises(hv.InputError, match=message):
        read("u,v,a,b,way", [(1, 2, 3, 4, 1)], **options)


@seeded
@pytest.mark.parametrize("pair", ["cost", "cost_s"])
def test_a_closed_direction_stays_closed_under_any_costs(read, seed, pair):
    draw = random.Random(seed)
    ends = [(u, v) for u in range(5) for v in range(u)]
    rows = [(*each, 1, 2, *draw.choices([3, 4, -1, "inf"], [3, 3, 1, 1], k=4)) for each in ends]
    ahead = {(u, v) for u, v, _, _, t, _, c, _ in rows if {t, c} <= {3, 4}}
    back = {(v, u) for u, v, _, _, _, t, _, c in rows if {t, c} <= {3, 4}}
    header = f"u,v,a,b,time,reverse_time,{pair},reverse_{pair}"
    for costs in [("a", "time"), ("a", pair), ("time", pair), ("time/a", "hops"), ("a", "b")]:
        two_way = pair == "cost" or costs != ("a", "b")
        found = {arc[:2] for arc in arcs(read(header, rows, costs=costs))}
        assert found == (ahead | back if two_way else ahead)
        assert {arc[:2] for arc in arcs(read(header, rows, costs=costs, directed=True))} == ahead


@pytest.mark.parametrize("cell", ["−1", "(1)", "1-"])
def test_an_odd_minus_sign_opens_no_direction(read, cell):
    with pytest.raises(hv.InputError, match=r"line 2, column reverse_cost: .* write -1"):
        read("u,v,a,b,cost,reverse_cost", [(1, 2, 3, 4, 1, cell)], costs=("a", "b"))


def test_a_wide_digit_is_pointed_out_among_numbered_nodes(read):
    assert "different nodes" in read("u,v,a,b", [(1, 2, 3, 4), (2, "\uff11", 3, 4)]).notes[0]


def test_undirected_holds_when_every_way_back_is_closed(read):
    graph = read("u,v,a,b,c,reverse_c", [(1, 2, 3, 4, 1, -1)], costs=("a", "b"), directed=False)
    assert arcs(graph) == [(1, 2, 3, 4), (2, 1, 3, 4)]


@seeded
def test_one_note_names_every_column_that_was_left_out(read, seed):
    draw = random.Random(seed)
    others = draw.sample(["id", "tf_km", "sens", "Type", "方向", "oneway", "c3", "year"], seed)
    names = draw.sample(["from", "to", "km", "min", *others], 4 + seed)
    rows = [[draw.randrange(9) for _ in names] for _ in range(3)]
    frame, costs = pd.DataFrame(rows, columns=names), ("min", "km")
    for graph in (read(",".join(names), rows, costs=costs), hv.from_pandas(frame, costs)):
        assert len(graph.notes) == bool(others)
        for note in graph.notes:
            assert note.startswith(
                "Edges run from 'from' to 'to', and cost 'min', 'km'. Rows are one"
            )
            assert note.endswith(f"Not used: {', '.join(repr(n) for n in names if n in others)}.")


def test_an_empty_margin_is_no_column(read):
    assert read("u,v,a,b,", [(1, 2, 3, 4, "")]).notes == ()
    assert read("u,v,a,b,", [(1, 2, 3, 4, "wet")]).notes[0].endswith("Not used: column 5.")


@seeded
def test_naming_the_costs_keeps_the_endpoints(read, seed):
    rows = links(random.Random(seed))
    graph = read("station1,station2,line,time", rows, costs=("time", "hops"))
    assert arcs(graph) == sorted((u, v, time, 1) for u, v, _, time in rows)
    with pytest.raises(hv.InputError, match="not clear which columns"):
        read("line,station1,station2,time", rows, costs=("time", "hops"))


@seeded
def test_r_s_row_names_are_no_nodes(read, seed):
    rows = links(draw := random.Random(seed))
    delimiter, quote = draw.choice([(" ", '"'), (",", '"'), ("\t", ""), (" ", "")])
    numbers = draw.sample(range(1, 99), len(rows)) if quote else range(1, len(rows) + 1)
    header = delimiter.join(quote + name + quote for name in ("V1", "V2", "km", "min"))
    table = [(f"{quote}{k}{quote}", *row) for k, row in zip(numbers, rows, strict=True)]
    assert arcs(read(header, table, delimiter)) == sorted(rows)


@pytest.mark.parametrize("rows", [["1,2,3,5,4", "2,3,1,5,4"], ['"a","b",3,5,4']])
def test_a_cell_too_many_is_no_row_name(read, rows):
    with pytest.raises(hv.InputError, match="line 2: the table has 4 columns"):
        read("\n".join(["u,v,a,b", *rows]))


@seeded
@pytest.mark.parametrize(
    "header",
    ["o_zone_id,d_zone_id,volume", "orig_taz,dest_taz,am,pm", "node_id,zone,x_coord,y_coord"],
)
def test_a_table_that_is_no_network_is_refused_as_such(read, header, seed):
    rows = [row[: header.count(",") + 1] for row in links(random.Random(seed))]
    with pytest.raises(hv.InputError, match="not a network"):
        read(header, rows, costs=(3, "hops") if seed % 2 else None)
    assert read(header, rows, endpoints=(1, 2), costs=(3, "hops")).m == len(rows)


def test_a_matrix_is_refused_as_such(read):
    with pytest.raises(hv.InputError, match="not a network but a matrix"):
        read("zone,1,2,3\n1,0,5,6\n2,5,0,7\n3,6,7,0")


def test_edges_that_look_like_a_matrix_are_read_without_a_header(tmp_path):
    (file := tmp_path / "edges.csv").write_text("s,1,2,3\n1,2,4,5\n2,3,1,1\n3,t,1,1\n")
    assert hv.read_graph(file, header=False).costs.tolist() == [[2, 3], [4, 5], [1, 1], [1, 1]]


def test_a_type_of_relationship_is_no_direction(read):
    graph = read("u,v,a,b,type\n1,2,3,4,mutual\n2,3,5,6,family")
    assert graph.directed and graph.costs.tolist() == [[3, 4], [5, 6]]
    assert "Not used: 'type'" in graph.notes[0]


@pytest.mark.parametrize(
    "content",
    [
        "u,v,time\n1,2,3",
        "u,v,a,b,c\n1,2,3,4,5",
        "u,v,length,speed,lanes\n1,2,3,4,5",
        "u,v,a,b\n1,2,3,-4",
        "u,v,a,b\n1,2,3,",
        "u;v;a;b\n1;2;3;1.234",
        "p sp 2 1\na 1 2 3",
    ],
)
def test_advice_is_in_the_caller_s_syntax(read, content):
    with pytest.raises(hv.InputError, match=r"\w=") as in_python:
        read(content)
    with advising_in("command line"), pytest.raises(hv.InputError, match=r"--\w") as in_a_shell:
        read(content)
    assert "--" not in str(in_python.value) and "=" not in str(in_a_shell.value)

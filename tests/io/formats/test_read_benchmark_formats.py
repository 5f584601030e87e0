import gzip
import json
import random
import subprocess
import sys
import tarfile
import warnings
from contextlib import suppress

import pytest

from hvgraph.errors import InputError
from hvgraph.io.read import read_graph, read_graph_file

DIMACS = "c roads\np sp 4 2\nc arcs\na 1 2 3 40\n\na 2 3 5 60\n"
RAITH_EHRGOTT = "sp min 4 2\n1 1\n3 -1\n1 2 3 40\n2 3 5 60\n"
EDGE_LIST = "4 2\n1 2 3 40\n2 3 5 60\n0\n2\n8 100\n9 99\n"
TNTP = """\
<NUMBER OF ZONES> 2
<NUMBER OF NODES> 4
<FIRST THRU NODE> 3
<NUMBER OF LINKS> 2
<END OF METADATA>

~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\t;
\t1\t2\t0.5\t3\t40\t;
\t2\t3\t1.234\t5\t60;
"""
EDGES = [(1, 2, 3, 40), (2, 3, 5, 60)]
SAMPLES = {"dimacs": DIMACS, "raith-ehrgott": RAITH_EHRGOTT, "edge-list": EDGE_LIST, "tntp": TNTP}


def edges(graph):
    return list(zip(graph.tails, graph.heads, *graph.costs.T, strict=True))


@pytest.mark.parametrize("format", SAMPLES)
def test_a_format_is_known_by_its_content(save, format):
    content = SAMPLES[format]
    for saved in (
        content,
        gzip.compress(content.encode()),
        content.replace("\n", " \r\n").encode("utf-16"),
    ):
        graph = read_graph(save(saved))
        assert (edges(graph), graph.n, graph.directed) == (EDGES, 4, True)
        assert graph.nodes.dtype == "int64"
    assert not read_graph(save(content), format=format, directed=False).directed


def test_a_tar_archive_may_hold_the_one_file(save, tmp_path):
    for names in (["one"], ["one", "two"]):
        with tarfile.open(tmp_path / f"{len(names)}.tar.gz", "w:gz") as archive:
            for name in names:
                archive.add(save(RAITH_EHRGOTT), name)
    assert edges(read_graph(tmp_path / "1.tar.gz")) == EDGES
    with pytest.raises(InputError, match="holds 2 files"):
        read_graph(tmp_path / "2.tar.gz")


def test_a_dimacs_pair_gives_a_cost_each(save):
    first = save("p sp 4 2\na 1 2 3\na 2 3 5\n", "d.gr")
    second = save(gzip.compress(b"c time\np sp 4 2\na 1 2 40\na 2 3 60\n"), "t.gr.gz")
    assert edges(read_graph(first, second)) == EDGES


@pytest.mark.parametrize(
    ("second", "message"),
    [
        ("c\np sp 4 2\na 1 2 4\na 3 2 6\n", "line 4: .*3 -> 2, and line 3 of .*d.gr has 2 -> 3"),
        ("p sp 4 1\na 1 2 4\n", "must have the same arcs"),
        ("p sp 4 2\na 1 2 4\na 2 3 -6\n", "line 3, column cost 2: -6 is negative"),
        (DIMACS, "line 4: with a file for each cost"),
        ("u,v,a,b\n", "line 1: a DIMACS file must start"),
    ],
)
def test_a_dimacs_pair_must_agree(save, second, message):
    with pytest.raises(InputError, match=f"t.gr.*{message}"):
        read_graph(save("p sp 4 2\na 1 2 3\na 2 3 5\n", "d.gr"), save(second, "t.gr"))


def test_two_of_three_costs_can_be_chosen(save):
    path = save("p sp 2 1\na 1 2 3 4 9007199254740993\n")
    assert edges(read_graph(path)) == [(1, 2, 3, 4, 9007199254740993)]
    assert edges(read_graph(path, costs=(5, "cost 1"))) == [(1, 2, 9007199254740993, 3)]


@pytest.mark.parametrize("query", ["1 1\n3 -1", "3 -1\n1 1"])
def test_raith_ehrgott_has_a_query(save, query):
    found = read_graph_file(save(RAITH_EHRGOTT.replace("1 1\n3 -1", query)))
    assert (found.source, found.target, found.front) == (1, 3, None)


@pytest.mark.parametrize(
    ("first_line", "nodes"), [("4 2\n", [0, 1, 2, 3]), ("4\n", [0, 1, 2, 3]), ("", [1, 2, 3])]
)
def test_an_edge_list_may_have_a_count_and_a_front(save, first_line, nodes):
    content = EDGE_LIST.replace("4 2\n", first_line)
    found = read_graph_file(save(content))
    assert (edges(found.graph), found.graph.nodes.tolist()) == (EDGES, nodes)
    assert found.front == [(8, 100), (9, 99)]
    assert read_graph_file(save(content[: content.index("\n0\n")])).front is None


def test_padded_numbers_make_a_list_a_table(save):
    assert read_graph(save("007 7 1 1\n")).nodes.tolist() == ["007", "7"]


def test_tntp_zones_are_terminal_only(save):
    graph = read_graph(save(TNTP))
    assert graph.nodes[graph.terminal_only].tolist() == [1, 2]
    assert graph.cost_names == ("length", "free_flow_time")
    assert read_graph(save(TNTP), costs=("Capacity", 4)).costs.tolist() == [[0.5, 3], [1.234, 5]]


@pytest.mark.parametrize(
    "header",
    [
        "~ \tInit node \tTerm node \tCapacity \tLength (ft) \tFree Flow Time (min)\t;",
        "~ Init node Term node Capacity Length Free Flow Time ;",
        "",
    ],
)
def test_older_tntp_headers(save, header):
    assert edges(read_graph(save(TNTP.replace(TNTP.splitlines()[6], header)))) == EDGES


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "empty"),
        (" \n\n", "empty"),
        (b"PK\x03\x04....", "xlsx"),
        (bytes(range(256)), "binary"),
        (gzip.compress(DIMACS.encode(), mtime=0)[:-12], "gzip file is cut short"),
        (b"\x1f\x8b" + b"x" * 30, "gzip file is damaged"),
        ("p sp 3 4\na 1 2 1 5\na 2 3 1 5\n", "line 3: .*cut short.*promises 4 arcs and 2 follow"),
        (DIMACS[:-4], "line 6: the file is cut short"),
        (DIMACS + "a 1 3 1 1\n", "line 7: the header promises 2 arcs, but 3"),
        (DIMACS.replace("a 2 3", "a 2 5"), "line 6, column head: node 5 is out of range"),
        (DIMACS.replace("a 2 3", "a 0 4"), "line 6, column head: node 4 .* numbered from 0"),
        (DIMACS.replace("a 2 3", "a x 3"), "line 6, column tail: 'x' is not a whole"),
        (DIMACS.replace("a 2 3", "e 2 3"), "line 6: expected an arc"),
        ("p sp 2 1\na 1 2 3\n", "second DIMACS file"),
        (f"p sp {10**30} 1\na 1 2 3 4\n", "line 1: the file claims .* nodes, and the limit"),
        (f"p sp 2 {10**12}\na 1 2 3 4\n", "line 1: the file claims .* arcs, and the limit"),
        ("p sp 90000000 1\na 1 2 3 4\n", "claims 90,000,000 nodes for only 1"),
        ("90000000\n0 1 2 3\n", "claims 90,000,000 nodes"),
        (RAITH_EHRGOTT.replace("3 -1\n", ""), "line 1: the lines `SOURCE 1` and `TARGET -1`"),
        (RAITH_EHRGOTT.replace("3 -1", "9 -1"), "line 3, column node: node 9 is out of range"),
        (EDGE_LIST.removesuffix("9 99\n"), "line 5: the file is cut short"),
        (EDGE_LIST.replace("4 2", "3 2"), "line 3, column head: node 3 .* numbered from 0"),
        (TNTP.replace("<NUMBER OF NODES> 4\n", ""), "<NUMBER OF NODES> is missing"),
        (TNTP.replace("\t60", "\t-60"), "line 9, column free_flow_time: -60 is negative"),
    ],
)
def test_a_bad_file_is_refused_with_place_and_cause(save, content, message):
    with pytest.raises(InputError, match=f"roads.*{message}"):
        read_graph(save(content, "roads"))


def test_a_gzip_bomb_is_refused(save):
    with pytest.raises(InputError, match="limit of 100 times"):
        read_graph(save(gzip.compress(b"0" * 2**20) * 1000))


def test_the_path_must_be_a_file(tmp_path):
    with pytest.raises(InputError, match="absent: there is no such file"):
        read_graph(tmp_path / "absent")
    with pytest.raises(InputError, match="is a folder"):
        read_graph(tmp_path)


def test_what_a_format_cannot_use_is_refused(save):
    with pytest.raises(InputError, match=r"endpoints option .* is for tables"):
        read_graph(save(DIMACS), endpoints=(2, 1))
    with pytest.raises(InputError, match="only DIMACS has a file for each cost"):
        read_graph(save(TNTP), save(TNTP))


@pytest.mark.parametrize("sample", [*SAMPLES.values(), 'u;v;a;b\n"x";y;1,5;2\ny;é;3;4\n'])
def test_damage_raises_nothing_but_input_error(save, sample):
    rng = random.Random(1)
    for _ in range(100):
        damaged = bytearray(sample.encode())
        start = rng.randrange(len(damaged))
        noise = rng.choices(b' \n\t,;."-#019ae\xe9', k=rng.randrange(3))
        damaged[start : start + rng.choice([0, 1, 5, 1000])] = noise
        with suppress(InputError), warnings.catch_warnings(action="ignore"):
            read_graph(save(damaged))


def test_importing_the_readers_is_light():
    check = (
        "import sys, hvgraph.io.read; assert not {'pandas', 'networkx', 'numba'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", check], check=True)


def test_public_road_maps(reference_data):
    found = read_graph_file(reference_data / "paths/DC1.tar.gz")
    assert (found.graph.n, found.graph.m, found.source, found.target) == (9559, 39377, 9133, 640)
    lines = (reference_data / "paths/DC1").read_text().splitlines()[3:]
    assert edges(found.graph) == [tuple(map(int, line.split())) for line in lines]

    chicago = read_graph(reference_data / "paths/ChicagoRegional_net.tntp")
    assert (chicago.n, chicago.m, len(chicago.terminal_only)) == (12982, 39018, 1790)
    assert edges(chicago)[-2] == (12982, 12577, 1.11, 1.903)


def test_public_trees(reference_data):
    paths = sorted(reference_data.glob("trees/*.in"))
    assert paths
    for path in paths:
        found, n = read_graph_file(path), int(path.name.split("_")[0])
        assert (found.graph.n, found.graph.m) == (n, n * (n - 1) // 2)
        assert found.front[-1] == tuple(map(int, path.read_text().split()[-2:]))


def test_public_constrained_paths(reference_data):
    for case in json.loads((reference_data / "constrained/optima.json").read_text()):
        graph = read_graph(reference_data / "constrained" / case["file"])
        assert graph.cost_names == ("cost", "resource")
        assert graph.nodes[graph.position(case["target"])] == str(case["target"])

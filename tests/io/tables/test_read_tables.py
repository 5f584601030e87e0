import codecs
import csv
import random
import unicodedata
from fractions import Fraction
from io import StringIO
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hvgraph.errors import InputError
from hvgraph.io.read import read_graph
from hvgraph.io.tables import node_names

INPUTS = Path(__file__).parents[2] / "inputs"
HEADER = "source,target,distance,cost\n"
CLEAN = HEADER + "Évora,Beja,1.5,4000\nBeja,São João,2.25,3\n"
EDGES = [("Évora", "Beja", 1.5, 4000), ("Beja", "São João", 2.25, 3)]


def edges(graph):
    """Each edge, with its costs as exact fractions."""
    costs = [graph.unscaled(tuple(pair)) for pair in graph.units.tolist()]
    return [(u, v, *pair) for u, v, pair in zip(graph.tails, graph.heads, costs, strict=True)]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("tables") / "roads.csv"

    def read(content, **options):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_graph(path, **options)

    return read


SAME_TABLE = {
    "clean": CLEAN,
    "utf-8 mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "utf-32": CLEAN.encode("utf-32"),
    "loose accents": unicodedata.normalize("NFD", CLEAN),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "padding": CLEAN.replace(",", " , "),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "excel hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "title": "Roads, 2024\n,,,\n" + CLEAN,
    "wide title": "Roads, rails, ferries, and flights\n" + CLEAN,
    "comments": "# by hand, with care\n" + CLEAN + "# the end\n",
    "empty rows": CLEAN.replace("\n", "\n,,,\n  \n"),
    "margins": "".join(f",{line},\n" for line in CLEAN.splitlines()),
    "no header": CLEAN.removeprefix(HEADER),
    "title and no header": "Roads\n" + CLEAN.removeprefix(HEADER),
    "header as comment": "# " + CLEAN,
    "unknown language": CLEAN.replace(HEADER, "起点,终点,距离,费用\n"),
    "node or number": CLEAN.replace(HEADER, "Nó,Vizinho,km,min\n"),
    "row numbers": "#,u,v,a,b\n1,Évora,Beja,1.5,4000\n2,Beja,São João,2.25,3\n",
    "prose comment": '# from A to B\nÉvora Beja 1.5 4000\nBeja "São João" 2.25 3\n',
    "nodes last": "km,€,mistä,mihin\n1.5,4000,Évora,Beja\n2.25,3,Beja,São João\n",
    "head first": "TO,From,a,b\nBeja,Évora,1.5,4000\nSão João,Beja,2.25,3\n",
    "index": ",u,v,a,b\n0,Évora,Beja,1.5,4000\n1,Beja,São João,2.25,3\n",
    "notes": 'id,u,v,a,b,note\n7,Évora,Beja,1.5,4000,"wet,\n""slow"""\n8,Beja,São João,2.25,3\n',
    "inches": 'u,v,a,b,note\nÉvora,Beja,1.5,4000,5" deep\n"Beja",São João,2.25,3,6" deep\n',
    "spaces": '# u v a b\nÉvora   Beja 1.5 4000\n Beja "São João" 2.25\t3\n',
    "thousands commas": CLEAN.replace("4000", '"4,000"'),
    "thousands points": "u;v;a;b\nÉvora;Beja;1,5;4.000\nBeja;São João;2,25;3\n",
    "thousands spaces": CLEAN.replace("4000", "4\u00a0000"),
    "exponent": CLEAN.replace("4000", "4E+03"),
}


@pytest.mark.filterwarnings("ignore:Edges run from")
@pytest.mark.parametrize("content", SAME_TABLE.values(), ids=SAME_TABLE)
def test_a_table_reads_the_same_however_it_was_saved(read, content):
    assert edges(read(content)) == EDGES


def test_windows_1252_is_assumed_aloud():
    with pytest.warns(UserWarning, match="Windows-1252.*encoding="):
        graph = read_graph(INPUTS / "spreadsheet-pt.csv")
    assert graph.cost_names == ("Distância", "Custo")
    assert edges(graph) == edges(read_graph(INPUTS / "unicode-text.txt"))
    assert edges(graph)[0] == ("Évora", "Santarém", 1.5, 4.25)


def test_names_are_text():
    assert read_graph(INPUTS / "odd-names.csv").nodes.tolist() == ["007", "NA", "null", "7"]


@pytest.mark.parametrize(
    ("rows", "nodes"),
    [
        ("1,2.0,1,1\n2,3.0,1,1\n", ["1", "2", "3"]),
        ("1,1.0,1,1\n1.0,1,1,1\n", ["1", "1.0"]),
        ("1.0,1.1,1,1\n2.0,1.10,1,1\n", ["1.0", "1.1", "2.0", "1.10"]),
        ("0.00e+00,1.20e+01,1,1\n1.20e+01,1.00e+02,1,1\n", ["0", "12", "100"]),
        ("1E+00,2,1,1\n2E+00,1,1,1\n", ["1", "2"]),
        ("1.25e+01,1.20e+01,1,1\n", ["1.25e+01", "1.20e+01"]),
        ("#1,#2,1,1\n#2,#3,1,1\n", ["#1", "#2", "#3"]),
        ('a," b",1,1\nb ,"a",1,1\n', ["a", "b"]),
        (f"{'x' * 64}a,{'x' * 64}b,1,1\n{'x' * 64},{'x' * 64}a,1,1\n", 3),
    ],
)
def test_which_spellings_are_one_node(read, rows, nodes):
    graph = read(HEADER + rows)
    assert nodes in (graph.nodes.tolist(), graph.n)


@pytest.mark.parametrize("number_format", ["%.18e", "%.2f"])
def test_an_array_of_floats_saved_by_numpy(read, number_format):
    saved = StringIO()
    np.savetxt(saved, [(0, 12, 1.5, 4), (12, 7, 2.25, 3)], number_format)
    assert edges(read(saved.getvalue())) == [("0", "12", 1.5, 4), ("12", "7", 2.25, 3)]


def test_in_a_header_of_numbers_text_is_a_name_and_an_int_a_position(read):
    table = "0,1,2,3\na,b,5,6\n"
    for costs in [("3", "2"), (4, 3)]:
        assert edges(read(table, header=True, costs=costs)) == [("a", "b", 6, 5)]
    with pytest.raises(InputError, match=r"no column '4'\. The columns are: '0', '1', '2', '3'"):
        read(table, header=True, costs=("3", "4"))


def test_names_with_equal_hashes_stay_apart(read, monkeypatch):
    monkeypatch.setattr(node_names, "_HASH_FACTOR", np.uint64(0))
    graph = read(CLEAN)
    assert (edges(graph), graph.n) == (EDGES, 3)


NAMES = st.text('ab7 ,;"\né', min_size=1, max_size=20).filter(lambda name: name == name.strip())
COSTS = st.decimals(0, 10**9, places=4)


@given(st.lists(st.tuples(NAMES, NAMES, COSTS, COSTS), min_size=1), st.sampled_from(",;\t"))
def test_what_the_csv_module_writes_comes_back(read, rows, delimiter):
    content = StringIO()
    csv.writer(content, delimiter=delimiter).writerows([("from", "to", "a", "b"), *rows])
    assert edges(read(content.getvalue())) == rows


@pytest.mark.parametrize(
    "cells",
    [
        ["9007199254740993", "1"],
        ["9007199254740993.0", "1"],
        ["9007199254740993", "0.5"],
        ["0.12345678901234567", "0.1"],
        ["9234567890123e5", "1"],
        ["1.500000000000000000e+00", "1.000000000000000000e-01"],
        ["0.000000000000000000001", "0"],
        ["+5", ".5", "7.", "-0"],
    ],
)
def test_costs_keep_every_digit(read, cells):
    graph = read(HEADER + "".join(f"a,b,{cell},1\n" for cell in cells))
    assert [edge[2] for edge in edges(graph)] == list(map(Fraction, cells))
    assert not graph.notes


def test_too_many_digits_are_rounded_aloud(read):
    rng = random.Random(1)
    costs = [100 * rng.random() for _ in range(500)]
    with pytest.warns(UserWarning, match="distance has too many digits"):
        graph = read(HEADER + "".join(f"a,b,{cost},1\n" for cost in costs))
    assert graph.costs[:, 0] == pytest.approx(costs, abs=1e-9)


@pytest.mark.parametrize(
    ("content", "options", "edge"),
    [
        ("u;v;a;b\nx;y;1.234;2\n", {"decimal": ","}, ("x", "y", 1234, 2)),
        ("u\tv\ta\tb\nx\ty\t1.250\t2\n", {"decimal": "."}, ("x", "y", 1.25, 2)),
        (HEADER + 'x,y,"1,250",2\n', {"decimal": ","}, ("x", "y", 1.25, 2)),
        ("u,v,a,b,c\nx,y,1,2,3\n", {"costs": ("C", 3)}, ("x", "y", 3, 1)),
        ("p,q,r,a,b\nx,y,z,1,2\n", {"endpoints": ("3", "p")}, ("z", "x", 1, 2)),
        ("a,b,p,q\n1.5,2,3,4\n", {"endpoints": ("p", "q")}, ("3", "4", 1.5, 2)),
        ("0,1,2,3\n4,5,6,7\n", {"header": True}, ("4", "5", 6, 7)),
        ("0,1,2,3\n4,5,6,7\n", {"header": False}, ("0", "1", 2, 3)),
        ("from,to,2019,2020\nx,y,6,7\n", {"header": True}, ("x", "y", 6, 7)),
        ("u:v:a:b\nx:y:1:2\n", {"delimiter": ":"}, ("x", "y", 1, 2)),
        ("Москва,y,1,2\n".encode("cp1251"), {"encoding": "cp1251"}, ("Москва", "y", 1, 2)),
    ],
)
def test_doubt_names_the_option_that_settles_it(read, content, options, edge):
    with pytest.raises(InputError, match=f"the {next(iter(options))} option"):
        read(content)
    assert edges(read(content, **options))[0] == edge


def test_a_late_row_settles_the_decimal_mark(read):
    graph = read("u;v;a;b\n" + "x;y;1.234;1\n" * 10_001 + "x;y;1;0,5\n")
    assert edges(graph)[0] == ("x", "y", 1234, 1)


def test_empty_rows_have_no_header(read):
    with pytest.raises(InputError, match="no edges"):
        read(",,,\n", header=True)


def test_direction_is_an_option(read):
    assert read(CLEAN).directed
    assert not read(CLEAN, directed=False).directed


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (HEADER + "a,b,1,1\n\nb,c,2,-4\n", "line 4, column cost: -4 is negative"),
        (HEADER + '"a\nb",c,1,1\nb,c,,4\n', "line 4, column distance: the value is empty"),
        (HEADER + "a,b,n/a,n/a\nb,c,1,1\n", "line 2, column distance: 'n/a' is not a number"),
        (HEADER + "a,b,1,-inf\n", "line 2, column cost: -inf is not a finite"),
        (HEADER + "a,b,1,1\nb,c,1", "line 3, column cost: the value is empty"),
        (HEADER + "a,b,1,1\nTotal,,1,1\n", "line 3, column target: the node's name is empty"),
        (HEADER + "a,b,1,5,2,5\n", "line 2: the table has 4 columns, and this row has 6"),
        (HEADER + 'a,b,1,1\n"b,c,1,1\nc,d,1,1\n', "line 3: a quote opens"),
        (HEADER + "a,b,1e308,1\nb,c,1e308,1\n", "column distance: the costs add up"),
        (HEADER + "a,b,1,1\n#b,c,1,1\n", "line 3: this row may be a comment"),
        (HEADER, "no edges"),
        ("a,b,,1\nb,c,1,1\n", "line 1, column 3: the value is empty"),
        ("u;v;a;b\nx;y;1.5;1\nx;y;2,5;1\n", "line 3, column a: 2,5 is not a number with a dec"),
        ("u v a b c\nx y 1 2 p\nx y 2 q\n", "line 3: the table has 5 columns"),
        ("u,v,a\nx,y,1\n", "two columns of costs are needed, and only one"),
        ("u,v,a,b,c\nx,y,1,2,3\n", r"""3 'a', 4 'b', 5 'c'.*all: costs=\("a", "b", "c"\)$"""),
        (CLEAN.encode() + "Évora,x,1,1\n".encode("cp1252"), "line 4: the text is not UTF-8"),
        ('{"edges": [[1, 2, 3, 4]]}', "JSON"),
    ],
)
def test_a_bad_table_is_refused_with_place_and_cause(read, content, message):
    with pytest.raises(InputError, match=f"roads.csv.*{message}"):
        read(content)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"costs": ("distanse", "cost")}, "no column 'distanse'. Did you mean 'distance'"),
        ({"costs": (0, 4)}, "no column 0"),
        ({"costs": (1, 4)}, "two columns other than the costs"),
        ({"costs": (3,) * 17}, "from 2 to 16 columns"),
        ({"costs": "ab"}, "must name from 2 to 16"),
        ({"decimal": ";"}, "decimal option"),
        ({"delimiter": "ab"}, "delimiter option"),
        ({"encoding": "klingon"}, "not a known encoding"),
        ({"format": "xlsx"}, "must be one of dimacs"),
    ],
)
def test_bad_options_are_refused(read, options, message):
    with pytest.raises(InputError, match=message):
        read(CLEAN, **options)

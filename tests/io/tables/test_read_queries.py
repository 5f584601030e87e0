import re
from fractions import Fraction

import pytest

import hvgraph as hv
from hvgraph.io.tables.queries import read_queries

HEADER = "file,source,target,reference_1,reference_2\n"
PLAIN = HEADER + "a.csv,Évora,u,,\nb.csv,1,2,7.25,1200\n"
ROWS = [("a.csv", ("Évora", "u"), None), ("b.csv", ("1", "2"), (Fraction(29, 4), 1200))]


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def read(content, kind="path", **options):
        (tmp_path / "q.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_queries("q.csv", kind, **options)

    return read


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.encode("cp1252"),
        PLAIN.replace("É", "E\u0301"),
        "sep=;\n" + PLAIN.replace(",", ";").replace("7.25", "7,25").replace("1200", "1.200,0"),
        "My queries, by hand\n\n" + PLAIN.replace("\nb", "\n,,,,\n# b.csv,3,4,,\nb"),
        'Ref 2,From,To,"File name",Ref 1\nNA, Évora ,u,a.csv,NA\n1.2e3,1,2,b.csv,7.25\n',
        "file source target r1 r2\na.csv Évora u nan nan\nb.csv 1 2 7.25 1200\n",
    ],
)
def test_a_table_is_read_however_it_was_saved(read, content):
    assert [row[1:] for row in read(content).rows] == ROWS


def test_pairs_alone_trees_and_references_of_several_lengths(read):
    assert [row.ends for row in read("source,target\nu,v\n#1,#2\n").rows] == [
        ("u", "v"),
        ("#1", "#2"),
    ]
    assert [row[1:] for row in read("file\na b.csv\n", "tree").rows] == [("a b.csv", (), None)]
    rows = read("file,r1,r2,r3\na,1,2,\nb,1,2,-3\n", "tree").rows
    assert [row.reference for row in rows] == [(1, 2), (1, 2, -3)]


def test_a_column_that_is_not_used_is_named(read):
    notes = read("source,target,limit\n1,2,3\n").notes
    assert notes == ["q.csv: these columns are not used: 3 'limit'."]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a.csv,1,2\n", "q.csv, line 1: the table needs a header"),
        ("o_zone_id,d_zone_id,volume\n1,2,30\n", "lists the demand between zones"),
        ("a,b\nu,v\nc,d\n", "the table needs a header"),
        (HEADER, "the table has no queries"),
        ("file,source\na,1\n", "one named target. The columns are: 1 'file', 2 'source'"),
        (HEADER + "a,1,2,,\na,1\n", "line 3, column target: the cell is empty"),
        (HEADER + "a,1,2,5,\n", "line 2, column reference_2: the value is missing"),
        (HEADER + "a,1,2,,5\n", "line 2, column reference_1: the value is missing"),
        (HEADER + "a,1,2,5,x\n", "line 2, column reference_2: 'x' is not a number"),
        (HEADER + "a,1,2,inf,5\n", "inf is not a finite number"),
        (HEADER + "a,1,2,1e300,5\n", "beyond the limit"),
        (HEADER + "a,1,2,7,5,20\n", "line 2: the table has 5 columns, and this row has 6"),
        ("source;target;r1;r2\n1;2;1.200;5\n", "may be a decimal or a number of thousands"),
        ("source,target,reference_1,reference_3\n1,2,3,4\n", "a column for each cost"),
        ("source,target,reference\n1,2,3 4\n", "'reference' is not understood"),
        ("source,target,refrence_1,refrence_2\n1,2,3,4\n", "'refrence_1' is not understood"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(read, content, message):
    with pytest.raises(hv.InputError, match=re.escape(message)):
        read(content)


def test_a_table_for_trees_has_no_ends(read):
    with pytest.raises(hv.InputError, match="a tree has no source or target"):
        read(PLAIN, "tree")


def test_nodes_that_pandas_wrote_as_floats_are_found(read):
    (row,) = read("source,target\n2.0,1\n").rows
    problem = row.problem_in(hv.Graph([1], [2], [[1, 1]]), "g")
    assert (problem.start, problem.end) == (1, 0)

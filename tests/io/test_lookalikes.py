import pytest

from hvgraph.io.read import read_graph


def graph_with(tmp_path, one, other):
    file = tmp_path / "roads.csv"
    file.write_text(f"from,to,a,b\ns,{one},1,2\n{other},t,3,4\n", encoding="utf-8")
    return read_graph(file)


@pytest.mark.parametrize("other", ["old mill", "Old Mill.", "Old  Mill", "\uff2fld Mill"])
def test_lookalike_nodes_stay_apart_with_a_note(tmp_path, other):
    with pytest.warns(UserWarning, match="different nodes"):
        graph = graph_with(tmp_path, "Old Mill", other)
    assert graph.n == 4
    assert repr(other) in graph.notes[0]


def test_other_names_need_no_note(tmp_path):
    assert graph_with(tmp_path, "007", "7").notes == ()

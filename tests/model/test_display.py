"""A result as a data frame, at a prompt and in a notebook."""

import copy
import pickle
import subprocess
import sys
from dataclasses import asdict, replace

import pytest
from project import ROOT

import hvgraph as hv


@pytest.fixture(scope="module")
def route():
    return hv.ShortestPath(hv.read_graph(ROOT / "examples/roads.csv"), "Alder", "Harbour")


def made(solutions, **fields):
    return hv.Result(status=hv.Status.OPTIMAL, solutions=solutions, **fields)


def labels(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def test_a_frame_has_a_row_for_each_solution(route):
    result = hv.represent(route, 3)
    frame = result.to_frame()
    assert list(frame) == ["minutes", "toll", "chosen", "adds", "status", "edges", "nodes"]
    assert frame.iloc[:, :4].to_numpy().tolist() == [
        [38, 14, 3, 27],
        [65, 9, 1, 150],
        [75, 6, 2, 45],
    ]
    assert frame.nodes[1] == ["Alder", "Cairn", "Fern", "Elm", "Harbour"]
    frame.edges[0].clear()
    assert result.solutions[0].edges


def test_a_frame_without_solutions_keeps_its_columns(route):
    frame = hv.solve(route, hv.Hypervolume((1, 1))).to_frame()
    assert (len(frame), list(frame)[:2]) == (0, ["minutes", "toll"])


def test_a_cost_keeps_its_name_in_a_frame():
    frame = made([hv.Solution((1, 2), [0])], cost_names=("edges", "b")).to_frame()
    assert frame.to_dict("records") == [
        {"edges": 1, "b": 2, "status": "optimal", "edges_": [0], "nodes": None}
    ]


def test_names_travel_with_a_result_but_are_no_field(route):
    result = hv.solve(route)
    for same in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result), replace(result)):
        assert same == result and same.cost_names == ("minutes", "toll")
    assert result == replace(result, cost_names=None)
    assert "cost_names" not in asdict(result)


def test_a_result_that_was_pickled_without_names(route):
    result = hv.solve(route)
    del vars(result)["cost_names"]
    assert list(pickle.loads(pickle.dumps(result)).to_frame())[:2] == ["cost 1", "cost 2"]


def test_a_small_result_is_written_in_full(route):
    result = hv.solve(route)
    assert repr(result).startswith(f"Result(status={result.status!r}, solutions={result.solutions}")


def test_a_large_result_is_cut_short():
    steps = list(range(500))
    result = made([hv.Solution((k, 9_999 - k), steps, steps) for k in range(10_000)])
    text, html = repr(result), result._repr_html_()
    assert len(text) < 2_000 and "9,996 more" in text and "(9999, 0)" in text
    assert len(html) < 4_000 and "10,000 solutions" in html and "9,990 more" in html


def test_users_text_stays_text_in_a_notebook():
    solution = hv.Solution((1, 2), [0], ["<i>", "a & b"])
    html = made([solution], notes=["<u>"], cost_names=("<s>", "b"))._repr_html_()
    assert all(f"<{tag}>" not in html and f"&lt;{tag}&gt;" in html for tag in "ius")


def test_a_plot_names_the_costs_and_shows_in_a_notebook(route):
    figure = hv.front(route).plot()
    assert (figure.axes[0].get_xlabel(), labels(figure)[0]) == ("minutes", "front, 7 points")
    assert figure._repr_png_()[0].startswith(b"\x89PNG")


def test_chosen_solutions_are_not_drawn_as_a_front(route):
    three = hv.represent(route, 3)
    assert labels(three.plot())[0] == "3 chosen"
    assert labels(hv.solve(route).plot())[0] == "chosen (65, 9)"
    assert labels(three.plot(hv.front(route)))[:2] == ["front, 7 points", "3 chosen"]
    with pytest.raises(hv.InputError, match="front must be the Result"):
        three.plot(route)


@pytest.mark.parametrize("d", [3, 5])
def test_one_solution_with_more_costs_is_drawn(d):
    figure = made([hv.Solution((1,) * d, [0])], reference=(2,) * d).plot()
    assert figure.axes and "front" not in figure.axes[0].get_legend_handles_labels()[1][0]


def test_solving_imports_neither_pandas_nor_matplotlib():
    code = (
        "import sys, hvgraph as hv; hv.solve, hv.read_graph, hv.from_networkx;"
        "hv.Result(status='optimal', solutions=[])._repr_html_();"
        "assert not {'pandas', 'matplotlib'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)

from dataclasses import replace

import numpy as np
import pytest

import hvgraph as hv
from hvgraph import plot
from hvgraph.api.result import Result
from hvgraph.errors import InputError
from hvgraph.model.indicator import hypervolume
from hvgraph.model.result import Solution, Status
from hvgraph.plot import parallel

FRONT = [(1, 9), (3, 6), (5, 5), (8, 1)]
IN_SPACE = [(1, 9, 4), (3, 6, 7), (5, 7, 2), (8, 1, 5)]


def result(points, reference=None, status=Status.OPTIMAL):
    solutions = [Solution(point, []) for point in points]
    return Result(status=status, solutions=solutions, value=1, reference=reference)


def legend(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


@pytest.mark.parametrize("chosen", [FRONT[1:2], FRONT[::2], FRONT])
def test_the_shaded_area_is_the_hypervolume(chosen):
    [shade] = plot.draw(result(chosen, (7, 10)), front=result(FRONT)).axes[0].patches
    x, y = shade.get_xy().T
    assert abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 == hypervolume(chosen, (7, 10))


def test_a_solution_without_a_reference_has_no_box():
    figure = plot.draw(result(FRONT[:1]), front=result(FRONT))
    assert legend(figure) == ["front, 4 points", "chosen (1, 9)"]


def test_a_far_reference_does_not_squeeze_the_front():
    figure = plot.draw(result(FRONT[:1], (10**400, 10)), front=result(FRONT))
    assert figure.axes[0].get_xlim()[1] < 20
    assert legend(figure)[-1].endswith("not to scale")


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("point", [(0, 0), (10**18, 0.5)])
def test_one_point_and_odd_names(point, tmp_path):
    figure = plot.draw(result([point], (point[0] + 1, 1)), (r"$\nothing$", "時間"))
    plot.save(figure, tmp_path / "a.png")


def test_no_point():
    figure = plot.draw(Result(status=Status.INFEASIBLE, solutions=[], notes=["No path."]))
    assert [text.get_text() for text in figure.axes[0].texts] == ["No path."]


def test_a_large_front_makes_a_small_file(tmp_path):
    points = [(k, 40_000 - k) for k in range(40_000)]
    plot.save(plot.draw(result(points, (40_001, 40_001))), tmp_path / "a.svg")
    assert (tmp_path / "a.svg").stat().st_size < 300_000


def test_three_panels_show_the_points_and_their_boxes_from_each_side():
    chosen, reference = IN_SPACE[:3], (7, 10, 8)
    figure = plot.draw(result(chosen, reference), "abc", result(IN_SPACE))
    for axes, pair in zip(figure.axes, ([0, 1], [0, 2], [1, 2]), strict=False):
        front, side = np.array(IN_SPACE)[:, pair].tolist(), np.array(chosen)[:, pair].tolist()
        corner = [reference[k] for k in pair]
        drawn = {line.get_label(): line.get_xydata().tolist() for line in axes.lines}
        assert [axes.get_xlabel(), axes.get_ylabel()] == ["abc"[k] for k in pair]
        assert sorted(axes.collections[0].get_offsets().tolist()) == sorted(front)
        assert (drawn["3 chosen"], drawn["reference (7, 10, 8)"]) == (side, [corner])
        x, y = axes.patches[0].get_xy().T
        assert abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 == hypervolume(side, corner)


def test_parallel_coordinates_put_each_cost_on_its_own_scale():
    front = [(0, 100, 0, 7000), (5, 75, 1, 3000), (10, 0, 4, 2000)]
    chosen = replace(result(front[:2], (10, 100, 4, 7000)), order=[1, 0])
    [axes] = plot.draw(chosen, "abcd", result(front)).axes
    drawn = {line.get_label(): line.get_ydata() for line in axes.lines}
    top = drawn["reference (10, 100, 4, 7000)"][0]
    shares = (drawn["choice 1"] - (1 - top)) / (2 * top - 1)
    assert shares == pytest.approx([0.5, 0.75, 0.25, 0.2])
    assert [label.get_text() for label in axes.get_xticklabels()] == list("abcd")
    assert len(axes.collections[0].get_segments()) == len(front)


def test_the_legend_says_if_lines_were_left_out(monkeypatch):
    monkeypatch.setattr(parallel, "MOST_LINES", 20)
    figure = plot.draw(result([(k, 100 - k, 1, k == 33) for k in range(100)]))
    lines = np.array(figure.axes[0].collections[0].get_segments())
    assert legend(figure) == [f"front, 100 points ({len(lines)} drawn)"]
    assert len(lines) <= 20 and np.ptp(lines[:, 3, 1]) > 0.5  # the one outlier is among them


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("d", [3, 4])
@pytest.mark.parametrize("without", ["solution", "front"])
def test_many_costs_with_next_to_nothing_to_show(d, without, tmp_path):
    point, reference = (0, 10**18, 0.5, 1)[:d], (10**400, 0, 1, 1)[:d]
    chosen, front = ([], [point]) if without == "solution" else ([point], [])
    figure = plot.draw(result(chosen, reference), front=result(front, status=Status.TIME_LIMIT))
    plot.save(figure, tmp_path / "a.svg")
    assert "partial front (time limit)" in (tmp_path / "a.svg").read_text()


def test_a_front_whose_hypervolume_is_unknown_is_still_the_front():
    figure = plot.draw(replace(result([(1, 2, 3, 4)]), value=None))
    assert figure.axes[0].get_title("left") == "The front"


def test_each_cost_needs_a_name():
    with pytest.raises(InputError, match="must name 3 costs"):
        plot.draw(result(IN_SPACE), ("a", "b"))


def test_a_front_with_its_costs_in_another_order_is_refused():
    def problem(names):
        return hv.ShortestPath(hv.Graph("s", "t", [(1, 2)], cost_names=names), "s", "t")

    with pytest.raises(hv.InputError, match="in the same order"):
        hv.solve(problem(["km", "toll"])).plot(hv.front(problem(["toll", "km"])))

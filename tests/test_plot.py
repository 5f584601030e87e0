import numpy as np
import pytest

from hvgraph import plot
from hvgraph.model.indicator import hypervolume
from hvgraph.model.result import Result, Solution, Status

FRONT = [(1, 9), (3, 6), (5, 5), (8, 1)]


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

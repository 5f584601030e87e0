from itertools import accumulate
from operator import le

from brute_force import nondominated
from hypothesis import given
from hypothesis import strategies as st

from hvgraph.study.stages.choose_references import reference_point

steps = st.lists(st.tuples(st.integers(1, 3), st.integers(1, 3)), min_size=1, max_size=12)


@given(steps, st.floats(0, 1), st.data())
def test_exactly_the_chosen_number_of_points_is_feasible(gaps, position, data):
    xs, drops = (accumulate(column) for column in zip(*gaps, strict=True))
    front = [(x, 40 - drop) for x, drop in zip(xs, drops, strict=True)]
    count = data.draw(st.integers(1, len(front)))
    r1, r2 = reference_point(front, count, position)
    assert sum(x <= r1 and y <= r2 for x, y in front) == count


def test_one_unit_beyond_unless_that_admits_a_neighbour():
    front = [(1, 9), (3, 8), (6, 5), (7, 2)]
    assert reference_point(front, 4, 0.5) == (8, 10)
    assert reference_point(front, 2, 0.5) == (6, 8)
    assert reference_point(front, 1, 0) == (2, 10)


def admitted(front, reference):
    return [point for point in front if all(map(le, point, reference))]


@given(st.lists(st.tuples(*[st.integers(0, 5)] * 4), min_size=1), st.floats(0, 1), st.data())
def test_with_more_costs_at_least_that_number_is_feasible(points, position, data):
    front = nondominated(points)
    count = data.draw(st.integers(1, len(front)))
    assert len(admitted(front, reference_point(front, count, position))) >= count
    assert len(admitted(front, reference_point(front, 1, position))) == 1
    assert reference_point(front, len(front), position) == tuple(
        max(costs) + 1 for costs in zip(*front, strict=True)
    )


def test_with_more_costs_the_position_moves_from_the_first_cost_to_the_others():
    front = [(0, 90, 80), (20, 60, 70), (40, 40, 40), (70, 20, 30), (90, 0, 0)]
    assert reference_point(front, 2, 0) == (21, 91, 81)
    assert reference_point(front, 1, 0.5) == (41, 41, 41)
    assert reference_point(front, 2, 1) == (91, 21, 31)

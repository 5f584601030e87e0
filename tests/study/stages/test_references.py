from itertools import accumulate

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

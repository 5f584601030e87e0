from functools import partial

from hvgraph.study.timing import rounds


def test_every_round_makes_each_call_once_in_a_new_order():
    made = []

    def call(name):
        made.append(name)
        return [made.count(name), 7]

    typical = rounds.in_rounds({name: partial(call, name) for name in range(20)}, 0, "seed")
    orders = [tuple(made[start : start + 20]) for start in (0, 20, 40)]
    assert len(made) == 60 and len(set(orders)) == 3
    assert all(sorted(order) == list(range(20)) for order in orders)
    assert list(typical.values()) == [rounds.Typical([2, 7], 3)] * 20


def test_a_slow_call_leaves_the_rounds(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(rounds.time, "perf_counter", lambda: now[0])

    def call(seconds):
        now[0] += seconds
        return [seconds]

    typical = rounds.in_rounds({s: partial(call, s) for s in (0.5, 0.001)}, 0, "seed")
    assert (typical[0.5].repeats, typical[0.001].repeats) == (1, 3)

"""Times calls together, in shuffled rounds, so that a drift of the machine meets them all alike.

Repeating one short call back to back would also train the caches and the branch predictor on it,
which makes it up to three times faster than it ever is in use.
"""

import gc
import random
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from statistics import median
from typing import NamedTuple, TypeAlias, TypeVar

Key = TypeVar("Key")
Answer = TypeVar("Answer")
Times: TypeAlias = Sequence[float]

LONG_SECONDS = 1.0
"""A call that takes longer is made only once."""
_MIN_ROUNDS, _MAX_ROUNDS = 3, 300
# A call leaves the rounds once it has had this long, or its share if that is more.
_ENOUGH_SECONDS = 0.005


class Typical(NamedTuple):
    times: list[float]
    """The median of each of a call's times."""
    repeats: int


def once_each(calls: Mapping[Key, Callable[[], Answer]], seed: str) -> dict[Key, Answer]:
    """Make every call once, in a shuffled order."""
    with _without_collections():
        answers = {key: calls[key]() for key in random.Random(seed).sample([*calls], len(calls))}
    return {key: answers[key] for key in calls}


def in_rounds(
    calls: Mapping[Key, Callable[[], Times]], seconds_each: float, seed: str
) -> dict[Key, Typical]:
    """Repeat calls that report their own times, for about `seconds_each` on average."""
    rng = random.Random(seed)
    samples: dict[Key, list[Times]] = {key: [] for key in calls}
    spent, enough = dict.fromkeys(calls, 0.0), max(_ENOUGH_SECONDS, seconds_each)
    deadline = time.perf_counter() + seconds_each * len(calls)
    with _without_collections():
        for done in range(_MAX_ROUNDS):
            if done >= _MIN_ROUNDS and time.perf_counter() > deadline:
                break
            due = [key for key in calls if spent[key] < enough]
            for key in rng.sample(due, len(due)):
                start = time.perf_counter()
                samples[key].append(calls[key]())
                spent[key] += time.perf_counter() - start
    return {
        key: Typical([*map(median, zip(*own, strict=True))], len(own))
        for key, own in samples.items()
    }


@contextmanager
def _without_collections() -> Iterator[None]:
    gc.disable()
    try:
        yield
    finally:
        gc.enable()

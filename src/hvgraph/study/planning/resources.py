"""The memory and time that each job asks of a cluster."""

import math
from collections.abc import Callable
from functools import cache
from statistics import fmean
from typing import NamedTuple

from hvgraph.solvers.thesis.scip.size import estimated_megabytes
from hvgraph.study.planning.sets.base import InstanceSet, span
from hvgraph.study.planning.sets.generated import GeneratedSet
from hvgraph.study.running.records import Settings

LAST_ATTEMPT = 3

# Snakemake and Python themselves, with the compiler at work.
_BASE_MB = 1000
_BASE_MINUTES = 10
_SERVER_MB = 300
# Generous for the thesis's graphs, which take microseconds an arc. A retry covers the rest.
_MB_AN_ARC = 0.002
_MB_A_STORED_ARC = 24e-6
_MB_A_LOADED_ARC = 1e-4
_SECONDS_AN_ARC = 1e-4
# A front of trees has more points than the graph has edges.
_TREE_FRONT_SECONDS_AN_EDGE = 0.02
# Branch and bound may visit every tree: at most every choice of n - 1 edges.
_EXPONENTIAL, _SECONDS_A_CHOICE = "branch", 1e-7
# A front, and with it the work, grows so many times with each cost, up to the sixth.
_GROWTH_A_COST, _MOST_GROWTH = 4, 256
_COUNTABLE_EDGES = 1000  # with more, the number of choices can overflow a float
_TIMING_JOB_SECONDS = 3 * 3600
_TIMING_JOB_ARCS = 20_000_000
# SCIP's search tree and cuts grow for as long as it runs.
_SCIP_SEARCH_MB, _SCIP_MB_A_SECOND = 1000, 0.5
_SCIP_OVERRUN = 1.05


class Needs(NamedTuple):
    mem_mb: int
    runtime: int
    """In minutes."""


class Caps:
    """Keeps what jobs ask for within what the cluster grants."""

    def __init__(self, config: Settings, warn: Callable[[str], None]) -> None:
        caps = config["cluster"]
        self._most = Needs(caps["max_memory_mb"], max(1, round(60 * caps["max_hours"])))
        self._names = [f"cluster.{key} ({caps[key]})" for key in ("max_memory_mb", "max_hours")]
        self._say = cache(warn)  # each only once

    def asked(
        self, estimate: Callable[..., Needs], each: InstanceSet, *job: str, attempt: int
    ) -> Needs:
        """The estimate for a job, within the caps unless SCIP's own limits are above them."""
        wanted = estimate(each, *job, attempt)
        is_scip = estimate is scip
        least = scip_limits(each) if is_scip else Needs(0, 0)
        for name, key, most, floor, guess in zip(
            self._names, ("memory_mb", "cutoff"), self._most, least, wanted, strict=True
        ):
            if floor > most:
                self._say(
                    f"scip.{key} ({each.scip[key]}) and its margin do not fit under {name}. "
                    "On a cluster, SCIP's jobs still ask for all of it, so they may be refused."
                )
            elif guess > most and attempt == 1:
                self._say(
                    f"Jobs of {each.name} may need more than {name}. On a cluster they ask for "
                    "no more than that. If they fail, raise it."
                )
        return Needs(*map(min, wanted, map(max, self._most, least)))


def preparing(each: InstanceSet, batch: str, attempt: int) -> Needs:
    return _without_cutoff(each, batch, _SECONDS_AN_ARC * each.arcs(batch), attempt)


def fronts(each: InstanceSet, batch: str, attempt: int) -> Needs:
    seconds = _search_seconds(each, batch, each.front)
    if each.front == _EXPONENTIAL:
        # The guess can be more than any cluster grants.
        seconds = min(seconds * _growth(each), each.config["timing"]["cutoff"])
    elif each.problem == "tree" and each.has_front:
        seconds = _TREE_FRONT_SECONDS_AN_EDGE * each.arcs(batch) * _growth(each)
    return _without_cutoff(each, batch, seconds, attempt)


def timing(each: InstanceSet, batch: str, part: str, attempt: int) -> Needs:
    """Each retry has three times as long, until there is time for every run to reach the cutoff."""
    first, last = span(part)
    count = last - first + 1
    guess = _timing_seconds(each, batch) * 3 ** (attempt - 1)
    seconds = min(guess, _timing_seconds(each, batch, math.inf))
    loaded = _MB_A_LOADED_ARC * count * each.arcs(batch)
    memory = _search_memory(each, batch, attempt) + loaded
    # A function's process stays while the others run.
    kinds = [
        kind for method in each.own.values() for kind in ("python", "command") if kind in method
    ]
    if "python" in kinds:  # each of ours then has one too
        memory += (len(each.methods) - len(kinds)) * (_SERVER_MB + loaded)
    memory += each.config["timing"]["memory_mb"] * (kinds.count("python") + ("command" in kinds))
    return Needs(math.ceil(memory), _minutes(count * seconds))


def timed_together(each: InstanceSet, batch: str) -> int:
    """How many of a batch's instances one job can time in a few hours, with all of them loaded."""
    in_time = _TIMING_JOB_SECONDS / _timing_seconds(each, batch)
    return max(1, int(min(in_time, _TIMING_JOB_ARCS / max(each.arcs(batch), 1))))


def _timing_seconds(each: InstanceSet, batch: str, guess: float | None = None) -> float:
    """For all the runs on one instance."""
    settings = each.config["timing"]
    guesses = (guess or _search_seconds(each, batch, method) for method in each.runs)
    runs = (min(guess, settings["cutoff"]) for guess in guesses)
    repeated = (run + settings["processes"] * min(run, 1) for run in runs)
    return sum(seconds + settings["repeat_seconds"] for seconds in repeated) or 1


def representing(each: InstanceSet, batch: str, attempt: int) -> Needs:
    """Four scalarizations take about a solve for each point, and short ones are repeated."""
    solves = 4 * sum(each.represent) * 4 * _search_seconds(each, batch, "auto")
    repeats = 4 * len(each.represent) * each.config["timing"]["repeat_seconds"]
    return _without_cutoff(each, batch, solves + repeats, attempt)


def scip(each: InstanceSet, batch: str, method: str, attempt: int) -> Needs:
    """SCIP is stopped at the cutoff, and at `memory_mb`: both before the last attempt's limits."""
    limit = each.scip["memory_mb"]
    search = _SCIP_SEARCH_MB + math.ceil(_SCIP_MB_A_SECOND * each.scip["cutoff"])
    guess = (
        2 * estimated_megabytes(method.removesuffix("-far"), each.arcs(batch)) + search
    ) * attempt
    memory = limit if attempt >= LAST_ATTEMPT else min(guess, limit)
    return Needs(_BASE_MB * attempt + memory, scip_limits(each).runtime)


def scip_limits(each: InstanceSet) -> Needs:
    """With less than this, the cluster could end a run before SCIP's own limits do."""
    return Needs(_BASE_MB + each.scip["memory_mb"], _minutes(each.scip["cutoff"] * _SCIP_OVERRUN))


def _without_cutoff(each: InstanceSet, batch: str, seconds_each: float, attempt: int) -> Needs:
    stored = math.ceil(len(each.members(batch)) * _MB_A_STORED_ARC * each.arcs(batch))
    memory = _search_memory(each, batch, attempt) + stored
    return Needs(memory, _minutes(len(each.members(batch)) * seconds_each) * 6 ** (attempt - 1))


def _search_seconds(each: InstanceSet, batch: str, method: str) -> float:
    """A generous guess at one run, or infinity where there is none."""
    if method in each.own:
        return math.inf  # a user's own may hang on every instance
    arcs = each.arcs(batch)
    if not method.startswith(_EXPONENTIAL):
        return _SECONDS_AN_ARC * arcs * _growth(each)
    if not isinstance(each, GeneratedSet) or arcs > _COUNTABLE_EDGES:
        return math.inf
    return _SECONDS_A_CHOICE * math.comb(arcs, each.entry["n"] - 1)


def _search_memory(each: InstanceSet, batch: str, attempt: int) -> int:
    search = _MB_AN_ARC * each.arcs(batch) * _growth(each)
    return math.ceil((_BASE_MB + search) * math.pow(3, attempt - 1))


def _growth(each: InstanceSet) -> float:
    """The work on a mean instance of the set, over that with two costs."""
    costs = each.entry.get("dimensions", [each.most_costs])
    return fmean(min(_GROWTH_A_COST ** (d - 2), _MOST_GROWTH) for d in costs)


def _minutes(seconds: float) -> int:
    return _BASE_MINUTES + math.ceil(seconds / 60)

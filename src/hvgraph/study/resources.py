"""The memory and time that each job asks of a cluster."""

import math
from typing import NamedTuple

from hvgraph.ilp.size import estimated_megabytes
from hvgraph.study.sets import InstanceSet

LAST_ATTEMPT = 3

# Snakemake and Python themselves, with the compiler at work.
_BASE_MB = 1000
_BASE_MINUTES = 10
# Generous for the thesis's graphs, which take microseconds an arc. A retry covers the rest.
_MB_AN_ARC = 0.002
_MB_A_STORED_ARC = 24e-6
_SECONDS_AN_ARC = 1e-4
_SCIP_SEARCH_MB = 1000
_SCIP_OVERRUN = 1.05


class Needs(NamedTuple):
    mem_mb: int
    runtime: int
    """In minutes."""


def preparing(each: InstanceSet, batch: str, attempt: int) -> Needs:
    """For making a batch of instances, or their fronts. These have no cutoff."""
    seconds = each.count(batch) * _SECONDS_AN_ARC * each.arcs(batch)
    stored = math.ceil(each.count(batch) * _MB_A_STORED_ARC * each.arcs(batch))
    memory = _search_memory(each, batch, attempt) + stored
    return Needs(memory, _minutes(seconds) * 6 ** (attempt - 1))


def timing(each: InstanceSet, batch: str, attempt: int) -> Needs:
    """A retry has time for every run to reach the cutoff."""
    settings = each.config["timing"]
    guess = _SECONDS_AN_ARC * each.arcs(batch) if attempt == 1 else math.inf
    # A short run is repeated at least four times.
    seconds = min(guess, settings["cutoff"]) + settings["repeat_seconds"] + 4 * min(guess, 1)
    return Needs(_search_memory(each, batch, attempt), _minutes(each.count(batch) * seconds))


def scip(each: InstanceSet, batch: str, method: str, attempt: int) -> Needs:
    """SCIP is stopped at the cutoff, and at `memory_mb`: both before the last attempt's limits."""
    limit = each.scip["memory_mb"]
    guess = (2 * estimated_megabytes(method, each.arcs(batch)) + _SCIP_SEARCH_MB) * attempt
    memory = limit if attempt >= LAST_ATTEMPT else min(guess, limit)
    return Needs(_BASE_MB * attempt + memory, _minutes(each.scip["cutoff"] * _SCIP_OVERRUN))


def _search_memory(each: InstanceSet, batch: str, attempt: int) -> int:
    return math.ceil((_BASE_MB + _MB_AN_ARC * each.arcs(batch)) * math.pow(3, attempt - 1))


def _minutes(seconds: float) -> int:
    return _BASE_MINUTES + math.ceil(seconds / 60)

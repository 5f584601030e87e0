"""Keeps what jobs ask for within what the cluster grants."""

from collections.abc import Callable
from functools import cache

from hvgraph.study.planning.config import Config
from hvgraph.study.planning.resources import Needs, scip, scip_limits
from hvgraph.study.planning.sets import InstanceSet


class Caps:
    def __init__(self, config: Config, warn: Callable[[str], None]) -> None:
        caps = {"max_memory_mb": 64000, "max_hours": 24} | config.get("cluster", {})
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

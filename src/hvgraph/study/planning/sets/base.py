"""What every set of instances has, wherever they come from."""

from abc import ABC, abstractmethod
from collections import ChainMap
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from pathlib import Path
from types import MappingProxyType

from hvgraph.errors import InputError
from hvgraph.solvers.methods import SCIP
from hvgraph.study.instances.members import Member, members
from hvgraph.study.instances.queries import QueryTable
from hvgraph.study.own import placeholders
from hvgraph.study.planning.config import STUDIES, Config, most_costs
from hvgraph.study.planning.stamps import NO_FRONT
from hvgraph.study.planning.variants import expanded, own_methods
from hvgraph.study.running.records import FAR, Settings


class InstanceSet(ABC):
    table: QueryTable | None = None
    downloads: Mapping[Path, Settings] = MappingProxyType({})

    def __init__(self, config: Config, section: str, entry: Config, results: Path) -> None:
        self.config, self.section, self.entry, self.results = config, section, entry, results
        self.task: str = config[section].get("task", "optimum")
        self.clock: str = config[section].get("clock", "call")
        is_usual = (self.task, self.clock) == ("optimum", "call")
        self.study = "dimensions" if "dimensions" in entry and is_usual else section
        self.problem = STUDIES[section]
        self.most_costs = most_costs(entry)
        self.name: str = entry.get("name") or self._default_name()
        # A set's own settings come before its study's, and those before the general ones.
        self._options = ChainMap(entry, config[section], config)
        self.methods = expanded(config, self._options["methods"])
        self.front: str = self._options["front"]
        self.has_front = self.front != NO_FRONT
        self.checks_sums: bool = entry.get("check_sums", False)
        # Both need the front, so a set without one does not inherit them.
        self.shares: list[int] = self._options["shares"] if self.has_front else [100]
        self.represent = sorted(self._options.get("represent", [])) if self.has_front else []
        self.scip: Config = config["scip"] | config[section].get("scip", {}) | entry.get("scip", {})
        if self.task == "front":
            self.shares, self.scip = [100], self.scip | {"ilp": 0, "conic": 0}
        is_far = "far" in self.scip["references"] and any(self.scip[model] for model in SCIP)
        self.references = sorted(self.shares + [FAR] * (is_far and self.most_costs == 2))
        """The shares that have a reference point."""

    @cached_property
    def timed(self) -> dict[str, list[int]]:
        """The shares at which each method is timed."""
        strict = expanded(self.config, self._options.get("at_every_share", self.methods))
        timed = {n: sorted(self.shares) if n in strict else [100] for n in sorted(self.methods)}
        for unpruned in timed.keys() & {"label", "branch"} if FAR in self.references else ():
            timed[unpruned] = [FAR, *timed[unpruned]]
        return timed

    @cached_property
    def own(self) -> dict[str, Settings]:
        """Those of its methods that the config defines."""
        return {
            name: each for name, each in own_methods(self.config).items() if name in self.methods
        }

    @cached_property
    def runs(self) -> list[str]:
        """The method of each run on one instance, with every share and seed."""
        seeds = {name: each.get("seeds", 1) for name, each in self.own.items()}
        return [name for name, its in self.timed.items() for _ in its * seeds.get(name, 1)]

    def _default_name(self) -> str:
        shape = [str(self.entry[key]) for key in ("type", "n", "m") if key in self.entry]
        if "dimensions" in self.entry:
            return "-".join(["dimensions", f"{self.problem}s", *shape])
        shape += [f"d{self.most_costs}"] if self.most_costs > 2 else []
        return "-".join(shape if self.study == "paths" else [self.study, *shape])

    @property
    @abstractmethod
    def batches(self) -> dict[str, int]:
        """How many of each one's instances are asked for. One from a larger study holds more."""

    @abstractmethod
    def settings(self, batch: str) -> Settings:
        """All that decides the batch's instances."""

    @abstractmethod
    def arcs(self, batch: str) -> int:
        """The size of the batch's largest graph, or a guess at it."""

    @abstractmethod
    def _among_the_first(self, count: int, batch: str) -> int:
        """How many of the batch's instances are among the first `count` of the set."""

    @cache  # noqa: B019 (a set lives as long as the plan)
    def members(self, batch: str) -> list[Member]:
        return members(self.settings(batch), self.table)

    def for_scip(self, model: str, batch: str) -> int:
        """How many of the batch's instances get the model."""
        if batch not in self.batches or self.most_costs > 2 or not (asked := self.scip[model]):
            return 0
        return self.batches[batch] if asked == "all" else self._among_the_first(asked, batch)

    def files(self, batch: str) -> list[Path]:
        return []

    def warnings(self) -> Iterator[str]:
        if self.most_costs > 2 and any(self.scip[model] for model in SCIP):
            yield f"SCIP takes two costs, so it is not run on {self.name}, which has more."

    def check(self) -> None:
        """Raise InputError for what a job would refuse, where that is quick to tell."""
        if FAR in self.references and not self.has_front:
            raise InputError(f"Set {self.name}: the far reference needs a front. Set front: auto.")
        if "n" in self.entry or "second_files" in self.entry or self.most_costs > 2:
            d = min(self.entry.get("dimensions", [self.most_costs]))
            placeholders.check_costs(self.own, d, f"the set {self.name}")

    def remember_batches(self) -> None:  # noqa: B027
        """Store what later plans need to arrive at the same batches."""


def span(batch: str) -> tuple[int, int]:
    """The first and the last index in a name such as 0-49."""
    first, last = batch.split("-")
    return int(first), int(last)

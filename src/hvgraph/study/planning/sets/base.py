"""What every set of instances has, wherever they come from."""

from abc import ABC, abstractmethod
from collections import ChainMap
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path

from hvgraph.errors import InputError
from hvgraph.study.own import placeholders
from hvgraph.study.planning.config import NO_FRONT, STUDIES, Config, most_costs
from hvgraph.study.planning.variants import expanded, own_methods
from hvgraph.study.running.records import Settings


@dataclass(frozen=True)
class Batch:
    name: str
    first: int
    """The place of its first instance in the set."""
    size: int
    """How many of its instances the config asks for. A batch from a larger study holds more."""


class InstanceSet(ABC):
    source: str
    """The module that makes the instances."""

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
        # Both need the front, so a set without one does not inherit them.
        self.shares: list[int] = self._options["shares"] if self.has_front else [100]
        self.represent = sorted(self._options.get("represent", [])) if self.has_front else []
        self.scip: Config = config["scip"] | config[section].get("scip", {}) | entry.get("scip", {})
        if self.task == "front":
            self.shares, self.scip = [100], self.scip | {"ilp": 0, "conic": 0}

    @cached_property
    def timed(self) -> list[tuple[str, int]]:
        """Each method and share that is timed."""
        strict = expanded(self.config, self._options.get("at_every_share", self.methods))
        pairs = product(sorted(self.methods), sorted(self.shares))
        return [(method, share) for method, share in pairs if share == 100 or method in strict]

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
        return [name for name, _ in self.timed for _ in range(seeds.get(name, 1))]

    def _default_name(self) -> str:
        shape = [str(self.entry[key]) for key in ("type", "n", "m") if key in self.entry]
        if "dimensions" in self.entry:
            return "-".join(["dimensions", f"{self.problem}s", *shape])
        shape += [f"d{self.most_costs}"] if self.most_costs > 2 else []
        return "-".join(shape if self.study == "paths" else [self.study, *shape])

    @property
    def per_index(self) -> int:
        """How many instances there are for each one that the config counts."""
        return 1

    @property
    @abstractmethod
    def batches(self) -> list[Batch]: ...

    @abstractmethod
    def settings(self, batch: str) -> Settings:
        """All that decides the batch's instances."""

    @abstractmethod
    def arcs(self, batch: str) -> int:
        """The size of the batch's largest graph, or a guess at it."""

    @abstractmethod
    def count(self, batch: str) -> int:
        """How many instances the batch holds."""

    def files(self, batch: str) -> list[Path]:
        return []

    def among_the_first(self, count: int, batch: Batch) -> int:
        """How many of the batch's instances are among the first `count` of the set."""
        return min(max(count - batch.first, 0), batch.size)

    def warnings(self) -> Iterator[str]:
        return iter(())

    def fewest_costs(self) -> int | None:
        """Of any of its graphs. None if only their jobs can tell."""
        stated = self.most_costs > 2 or "costs" in self.entry.get("read", {})
        return self.most_costs if stated or "second_files" in self.entry else None

    def check_placeholders(self) -> None:
        for name, method in self.own.items():
            words = [*method.get("command", []), method.get("answer", {}).get("file", "")]
            for word in placeholders.named_in(words):
                cost = placeholders.FOR_EACH_COST.get(word, 0)
                if cost > 2 and cost > (d := self.fewest_costs() or cost):
                    raise InputError(
                        f"methods.{name} has {{{word}}}, but the set {self.name} has a graph with "
                        f"{d} costs. {{instances}} gives a file for each cost."
                    )

    def check_queries(self) -> None:  # noqa: B027
        """Raise InputError for a query that a job would refuse, where that is quick to tell."""

    def remember_batches(self) -> None:  # noqa: B027
        """Store what later plans need to arrive at the same batches."""


def span(batch: str) -> tuple[int, int]:
    """The first and the last index in a name such as 0-49."""
    first, last = batch.split("-")
    return int(first), int(last)

"""Sets of generated graphs."""

from functools import cached_property

from hvgraph.study.planning.config import arcs_of
from hvgraph.study.planning.sets.base import InstanceSet, span
from hvgraph.study.running.records import Settings

_GENERATOR_KEYS = ("type", "n", "m", "max_cost", "costs")


class GeneratedSet(InstanceSet):
    """Seeded graphs. Each index gives one instance for each of `dimensions` and `correlations`."""

    @property
    def _correlations(self) -> list[float | None]:
        if self.problem == "path":
            return [None]
        # Adding 0.0 makes one value of 0, 0.0 and -0.0, since its text seeds the generator.
        return [each + 0.0 for each in self._options["correlations"]]

    @property
    def _per_index(self) -> int:
        return len(self._correlations) * len(self.entry.get("dimensions", [None]))

    @cached_property
    def batches(self) -> dict[str, int]:
        """Ranges of indices. Those on disk are kept, so that more instances mean only new work."""
        count: int = self._options["instances"]
        size: int = self.entry.get("batch") or self.config["timing"]["batch"]
        stored = (self.results / "instances" / self.name).glob("[0-9]*-[0-9]*.npz")
        last_from = dict(sorted(span(file.name.partition(".")[0]) for file in stored))
        batches, first = {}, 0
        while first < count:
            next_stored = min((start for start in last_from if start > first), default=count)
            last = last_from.get(first, min(first + size, next_stored, count) - 1)
            batches[f"{first}-{last}"] = (min(last + 1, count) - first) * self._per_index
            first = last + 1
        return batches

    def settings(self, batch: str) -> Settings:
        shape = {key: self.entry[key] for key in _GENERATOR_KEYS if key in self.entry}
        if shape["type"] != "random":
            shape.pop("m", None)
        if shape.get("costs") == 2:
            del shape["costs"]
        settings = {
            "shape": shape,
            "seed": self.config["seed"],
            "span": [*span(batch)],
            "correlations": self._correlations,
        }
        if "dimensions" in self.entry:
            settings["dimensions"] = sorted(self.entry["dimensions"])
        return settings

    def arcs(self, batch: str) -> int:
        return arcs_of(self.entry, self.problem)

    def _among_the_first(self, count: int, batch: str) -> int:
        return min(max(count - span(batch)[0], 0) * self._per_index, self.batches[batch])

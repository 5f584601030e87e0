"""Picks the instance on which each study's fronts are drawn, and lists their points."""

from hvgraph.errors import InputError, suggestion
from hvgraph.study.checking.collect import Collected, numbered
from hvgraph.study.checking.own_answers import shown
from hvgraph.study.planning.sets.base import InstanceSet
from hvgraph.study.running.records import Row

_LEGIBLE_POINTS = 500


class DrawnFronts:
    """Unless the config names one, it is that with the largest front that is still legible."""

    def __init__(self) -> None:
        self._best: dict[str, tuple[tuple[bool, ...] | tuple[int, ...], Collected]] = {}
        self._wishes: dict[str, str | None] = {}
        self._names: list[str] = []

    def offer(self, each: InstanceSet, instance: Collected) -> None:
        if each.task != "front" or not instance.described:
            return
        name, size = instance.described[100]["instance"], len(instance.front)
        wish = self._wishes[each.study] = each.config[each.section].get("drawn_instance")
        self._names.append(name)
        is_legible = size <= _LEGIBLE_POINTS
        merit = name == wish, size > 1, is_legible, size if is_legible else -size
        if each.study not in self._best or merit > self._best[each.study][0]:
            self._best[each.study] = merit, instance

    def rows(self) -> list[Row]:
        """Of the known front, whose method is blank, and of each method's first run."""
        rows = []
        for study, ((is_wished, *_), instance) in self._best.items():
            if (wish := self._wishes[study]) and not is_wished:
                hint = suggestion(wish, self._names, cutoff=0)
                raise InputError(f"{study}.drawn_instance is {wish!r}, which is no instance.{hint}")
            fronts = {"": instance.front}
            for run in instance.runs:
                fronts.setdefault(
                    run["method"], (run.get("answers") or [{"points": []}])[0]["points"]
                )
            place = {"study": study, "instance": instance.described[100]["instance"]}
            rows += [
                place | {"method": method} | numbered("cost", shown(instance.problem, point))
                for method, points in fronts.items()
                for point in points
            ]
        return rows

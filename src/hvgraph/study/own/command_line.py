"""A command's arguments for one instance, and a script that repeats a run which went wrong."""

import shlex
import sys
from collections.abc import Callable
from functools import partial
from operator import mul
from pathlib import Path
from typing import TypeAlias

from hvgraph.io.atomic import replacing, write_text
from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath
from hvgraph.study.own import instance_files, placeholders
from hvgraph.study.running.records import Settings
from hvgraph.study.timing.attempt import Question

Writer: TypeAlias = Callable[[Path, Graph], object]


def filled_in(
    name: str,
    method: Settings,
    question: Question,
    scratch: Path,
    file_for: Callable[[str, Writer], Path],
    arguments: list[str],
) -> list[str]:
    """The arguments without placeholders. `file_for` provides each instance file."""
    problem, graph = question.problem, question.problem.graph
    placeholders.check_costs({name: method}, graph.d, "its set")
    form = instance_files.FORMATS[method["format"]]
    values = {"nodes": graph.n, "python": sys.executable, "scratch": scratch}
    values |= {"seed": question.seed or 1, "cutoff": method["cutoff"], "source": "", "target": ""}
    if isinstance(problem, ShortestPath):
        values["source"], values["target"] = (
            node + form.first_node for node in (problem.start, problem.end)
        )

    def value_of(placeholder: str) -> str:
        if placeholder in values:
            return str(values[placeholder])
        cost = placeholders.FOR_EACH_COST.get(placeholder, 0)
        costs = [cost - 1] if cost else [*range(graph.d)]
        if placeholder.startswith("instance"):
            return str(file_for(f"{placeholder}.{form.suffix}", partial(form.write, costs=costs)))
        limits = [*map(mul, question.reference, graph.scale if form.is_whole else [1] * graph.d)]
        return ",".join(instance_files.in_digits(limits[each]) for each in costs)

    return placeholders.filled(placeholders.for_each_cost(arguments, graph.d), value_of)


def write_replay(folder: Path, name: str, method: Settings, question: Question) -> Path:
    """The files that the command was given, and beside them a script, which is returned."""

    def file_for(file_name: str, write: Writer) -> Path:
        with replacing(folder / file_name) as draft:
            write(draft, instance_files.plain_graph(question.problem))
        return folder / file_name

    words = filled_in(name, method, question, folder, file_for, method["command"])
    write_text(script := folder / "run.sh", f"{shlex.join(words)}\n")
    return script

"""A command's arguments for one instance, and a script that repeats a run which went wrong."""

import shlex
import sys
from collections.abc import Callable
from functools import partial
from operator import mul
from pathlib import Path
from typing import TypeAlias

from hvgraph.errors import InputError
from hvgraph.io.atomic import replacing, write_text
from hvgraph.model.graph import Graph
from hvgraph.model.problems import Problem, ShortestPath
from hvgraph.model.units import Exact
from hvgraph.study.own import placeholders, posing
from hvgraph.study.running.records import Settings

Writer: TypeAlias = Callable[[Path, Graph], object]


def command_line(
    name: str,
    method: Settings,
    problem: Problem,
    reference: tuple[Exact, ...],
    file_for: Callable[[str, Writer], Path],
) -> list[str]:
    """The reference is in the user's units. `file_for` provides each instance file."""
    graph, is_dimacs = problem.graph, method["format"] == "dimacs"

    def value_of(placeholder: str) -> str:
        cost = placeholders.FOR_EACH_COST.get(placeholder, 0)
        if cost > graph.d:
            raise InputError(
                f"methods.{name} has {{{placeholder}}}, but a graph has {graph.d} costs."
            )
        costs = [cost - 1] if cost else [*range(graph.d)]
        match placeholder.partition("_")[0]:
            case "instance":
                write = posing.write_dimacs if is_dimacs else posing.write_csv
                file_name = f"{placeholder}.{'gr' if is_dimacs else 'csv'}"
                return str(file_for(file_name, partial(write, costs=costs)))
            case "reference":
                limits = [*map(mul, reference, graph.scale)] if is_dimacs else reference
                return ",".join(posing.in_digits(limits[each]) for each in costs)
            case "nodes":
                return str(graph.n)
            case "python":
                return sys.executable
            case end if isinstance(problem, ShortestPath):
                return str((problem.start if end == "source" else problem.end) + is_dimacs)
        return ""

    return placeholders.filled(method["command"], value_of)


def write_replay(
    folder: Path, name: str, method: Settings, problem: Problem, reference: tuple[Exact, ...]
) -> Path:
    """The files that the command was given, and beside them a script, which is returned."""

    def file_for(file_name: str, write: Writer) -> Path:
        with replacing(folder / file_name) as draft:
            write(draft, posing.posed_graph(problem))
        return folder / file_name

    words = command_line(name, method, problem, reference, file_for)
    write_text(script := folder / "run.sh", f"{shlex.join(words)}\n")
    return script

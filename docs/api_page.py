"""Prints the manual's page on the API, from the docstrings."""

import inspect
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import griffe

import hvgraph

SECTIONS = {
    "Solving": "solve front represent fronts_from",
    "Graphs": "Graph read_graph from_pandas from_matrices from_networkx",
    "Problems": "ShortestPath SpanningTree",
    "Scalarizations": "Hypervolume WeightedSum Chebyshev EpsilonConstraint",
    "Results": "Result Solution Status InputError",
}
# A graph's other members are the solvers' view of it.
OF_A_GRAPH = "n m d nodes cost_names tails heads costs directed edge_keys notes"
INTRODUCTION = """\
# Python API

<!-- Made by `make docs` from the docstrings. Edit those. -->

These names are imported from `hvgraph`. [The tutorial](../tutorials/solve.md) shows them in use.
Submodules, and attributes that are not listed here, may change."""


def page() -> Iterator[str]:
    package = griffe.load("hvgraph", search_paths=[Path(hvgraph.__file__).parents[1]])
    yield INTRODUCTION
    for heading, names in SECTIONS.items():
        yield f"## {heading}"
        if heading == "Scalarizations":
            yield from _described(package["model.scalarizations.Scalarization"])
        for name in names.split():
            public = getattr(hvgraph, name)
            source = package[f"{public.__module__.removeprefix('hvgraph.')}.{name}"]
            yield f"### {name}"
            if heading != "Results":
                yield f"```py\n{_call(name, public)}\n```"
            yield from _described(source)
            yield from _members(source, public) if source.is_class else ()


def _call(name: str, function: Any) -> str:
    parameters = inspect.signature(function).parameters.values()
    plain = [each.replace(annotation=each.empty) for each in parameters if each.name != "self"]
    return textwrap.fill(f"{name}{inspect.Signature(plain)}", 88, subsequent_indent="    ")


def _described(source: Any) -> Iterator[str]:
    for section in source.docstring.parse("google", warnings=False):
        if isinstance(section.value, str):
            yield section.value
        else:
            yield _table("Argument", {each.name: each.description for each in section.value})


def _members(source: Any, public: Any) -> Iterator[str]:
    names = OF_A_GRAPH.split() if public is hvgraph.Graph else source.all_members
    members = {name: source.all_members[name] for name in names if not name.startswith("_")}
    members = {name: each for name, each in members.items() if each.docstring}
    if fields := {
        name: each.docstring.value for name, each in members.items() if each.is_attribute
    }:
        yield _table("Attribute", fields)
    for name, each in members.items():
        if each.is_function:
            yield f"```py\n{_call(f'{source.name}.{name}', getattr(public, name))}\n```"
            yield from _described(each)


def _table(heading: str, meanings: dict[str, str]) -> str:
    cells = (" ".join(text.split()).replace("|", r"\|") for text in meanings.values())
    rows = (f"| `{name}` | {cell} |" for name, cell in zip(meanings, cells, strict=True))
    return "\n".join([f"| {heading} | Meaning |", "|---|---|", *rows])


if __name__ == "__main__":
    print(*page(), sep="\n\n")

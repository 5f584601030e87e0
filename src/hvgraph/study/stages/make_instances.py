"""Generates a batch of instances, or reads it from files."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from hvgraph.study.instances.members import members
from hvgraph.study.instances.store import Instance, write_instances
from hvgraph.study.running.records import Settings

write = write_instances


def make_instances(
    files: Sequence[Path] = (),
    table: Path | None = None,
    *,
    set: str,
    problem: str,
    shape: Settings | None = None,
    seed: int = 0,
    span: Sequence[int] = (),
    correlations: Sequence[float | None] = (),
    dimensions: Sequence[int] = (),
    type: str = "file",
    graphs: Sequence[Settings] = (),
    queries: Sequence[list[str | int]] = (),
    read: Settings | None = None,
) -> Iterator[Instance]:
    """Generate graphs of a `shape`, or read the `graphs` that are in the `files`."""
    # Each kind has its own import, so that a change to a reader leaves generated sets alone.
    if shape:
        from hvgraph.study.instances.generators import generated

        instances = generated(shape, seed, span, dimensions or [None], correlations)
        recipe = {"shape": shape, "seed": seed, "span": span}
        listed = members(recipe | {"dimensions": dimensions, "correlations": correlations})
    else:
        from hvgraph.study.instances.graph_files import GraphFiles

        source = GraphFiles(problem, type, read or {}, queries, table)
        instances = source.instances(graphs, files)
        listed = members({"graphs": graphs, "queries": queries, "read": read}, source.table)
    for instance, member in zip(instances, listed, strict=True):
        yield instance._replace(set=set, identity=member.identity)

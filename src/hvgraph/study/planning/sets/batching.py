"""Which of a set's graphs share a job.

A grouping is remembered beside the results. So a new file gets a new batch, and leaves the
finished ones alone.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TypeAlias

from hvgraph.errors import InputError
from hvgraph.io.atomic import write_text
from hvgraph.study.running.records import digest

Group: TypeAlias = list[str]  # the names of some graphs


def slug(name: str) -> str:
    """A name that is safe in a path, a wildcard and a shell, and still unique."""
    safe = re.sub(r"[^A-Za-z0-9_.-]|^[.-]", "_", name)[-80:]
    return safe if safe == name else f"{safe}-{digest(name)[:6]}"


def name_of(group: Group) -> str:
    """`a.csv+11` is that graph and eleven more. No slug has a plus, so `a.csv` is it alone."""
    return slug(group[0]) + (f"+{len(group) - 1}" if len(group) > 1 else "")


def grouped(
    counts: dict[str, int], most: int, earlier: list[Group], alone: set[str]
) -> Iterator[Group]:
    """Keep the earlier groups, and put the other graphs in groups of up to `most` instances."""
    waiting = dict(counts)
    for old in earlier:
        if kept := [name for name in old if waiting.pop(name, None)]:
            yield kept
    group: Group = []
    room = 0
    for name, count in waiting.items():
        needed = most if slug(name) in alone else count
        if needed > room:
            yield from [group] if group else []
            group, room = [], most
        group.append(name)
        room -= needed
    yield from [group] if group else []


def recall(file: Path) -> list[Group]:
    try:
        return [[*map(str, group)] for group in json.loads(file.read_bytes())]
    except FileNotFoundError:
        return []
    except (ValueError, TypeError):
        raise InputError(f"{file} is damaged. Delete it, and it will be made again.") from None


def remember(file: Path, groups: list[Group]) -> None:
    if groups != recall(file):
        write_text(file, json.dumps(groups))

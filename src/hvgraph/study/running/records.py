"""A stage's job, and the records that it leaves."""

import hashlib
import json
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from hvgraph.errors import InputError
from hvgraph.io.atomic import write_text

Row: TypeAlias = dict[str, Any]
Settings: TypeAlias = dict[str, Any]

FORMAT_VERSION = 1
STAGES = "hvgraph.study.stages"


class Job(NamedTuple):
    inputs: list[Path]
    outputs: list[Path]
    settings: Settings


class Record(NamedTuple):
    stamp: str
    """A digest of the settings and the code behind the rows, and behind all their inputs."""
    rows: list[Row]


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def encode(job: Job, rows: list[Row]) -> str:
    return json.dumps({"format": FORMAT_VERSION, "stamp": job.settings["stamp"], "rows": rows})


def decode(text: str | bytes, path: Path) -> Record:
    try:
        stored = json.loads(text)
        version = stored["format"]
        if version == FORMAT_VERSION:
            return Record(stored["stamp"], stored["rows"])
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path} is damaged. Delete it, and it will be made again.") from None
    raise InputError(f"{path} has format {version}, which needs a newer hvgraph.")


def write_record(job: Job, rows: list[Row]) -> None:
    write_text(job.outputs[0], encode(job, rows))


def read_record(path: Path) -> Record:
    return decode(path.read_bytes(), path)

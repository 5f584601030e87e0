"""A stage's job, and the records that it leaves."""

import hashlib
import json
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from hvgraph import __version__
from hvgraph.errors import InputError
from hvgraph.io.atomic import write_text

Row: TypeAlias = dict[str, Any]
Settings: TypeAlias = dict[str, Any]

FORMAT_VERSION = 3
_CODE_OF_FORMAT_1 = "0.1.0 (6cbe8eb)"
_HEADER_BYTES = 400
STAGES = "hvgraph.study.stages"


class Job(NamedTuple):
    inputs: list[Path]
    outputs: list[Path]
    settings: Settings


class Record(NamedTuple):
    stamp: str
    """A digest of the settings and the code behind the rows, and behind all their inputs."""
    rows: list[Row]
    setup: str | None
    """The same digest without the code. Format 1 has none."""
    code: str
    """The version and the code that made the rows."""


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def encode(job: Job, rows: list[Row]) -> str:
    stamps = {key: job.settings[key] for key in ("stamp", "setup")}
    code = f"{__version__}+{job.settings['code'][:8]}"
    # The rows come last, so that `read_header` can stop before them.
    record = {"format": FORMAT_VERSION, **stamps, "code": code, "rows": rows}
    return json.dumps(record, default=_from_fraction)


def _from_fraction(number: object) -> Row:
    """A user's reference may lie between two inner units, and stays exact."""
    if not isinstance(number, Fraction):
        raise TypeError(f"a record cannot hold {number!r}")
    return {"fraction": number.as_integer_ratio()}


def _to_fraction(stored: Row) -> Row | Fraction:
    return Fraction(*stored["fraction"]) if "fraction" in stored else stored


def decode(text: str | bytes, path: Path) -> Record:
    try:
        stored = json.loads(text, object_hook=_to_fraction)
        version = stored["format"]
        if version == 1:
            return Record(stored["stamp"], stored["rows"], None, _CODE_OF_FORMAT_1)
        if version in (2, FORMAT_VERSION):
            rows = [*map(_from_format_2, stored["rows"])] if version == 2 else stored["rows"]
            return Record(stored["stamp"], rows, stored["setup"], stored["code"])
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path} is damaged. Delete it, and it will be made again.") from None
    raise InputError(f"{path} has format {version}, which needs a newer hvgraph.")


def _from_format_2(row: Row) -> Row:
    """It had the clock `call` for users' methods alone, as their `seconds`."""
    if "own" not in row:
        return row
    return row | {"call_seconds": row["seconds"], "call_by_process": row["seconds_by_process"]}


def write_record(job: Job, rows: list[Row]) -> None:
    write_text(job.outputs[0], encode(job, rows))


def read_record(path: Path) -> Record:
    return decode(path.read_bytes(), path)


def read_header(path: Path) -> Record | None:
    """A record without its rows, read quickly. None if it is missing or cannot be read."""
    try:
        with path.open("rb") as file:
            header, _, _ = file.read(_HEADER_BYTES).partition(b'"rows"')
        return decode(header + b'"rows": []}', path)
    except (OSError, InputError):
        return None

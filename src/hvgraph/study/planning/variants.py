"""The variants of an entry of the config's `methods`: one for each choice of parameters."""

from collections.abc import Iterable
from itertools import product
from pathlib import Path
from typing import Any

from hvgraph.study.own import placeholders
from hvgraph.study.running.records import Settings


def own_methods(config: Settings) -> dict[str, Settings]:
    """Every variant by its name, with the defaults filled in."""
    return {k: v for name in config.get("methods", {}) for k, v in variants(config, name).items()}


def expanded(config: Settings, names: Iterable[str]) -> list[str]:
    """The names, with those of its variants in place of an entry's."""
    own = config.get("methods", {})
    return [each for name in names for each in (variants(config, name) if name in own else [name])]


def variants(config: Settings, name: str) -> dict[str, Settings]:
    entry = dict(config["methods"][name])
    grid = entry.pop("parameters", {})
    if "files" in entry:
        entry["watched"] = entry.pop("files")  # in a job's settings, `files` is their digest
    found = {}
    for values in product(*grid.values()):
        chosen = dict(zip(grid, values, strict=True))
        label = ", ".join(f"{key}={_written(value)}" for key, value in chosen.items())
        method = _completed(entry, chosen) | {"memory_mb": config["timing"]["memory_mb"]}
        if chosen:
            found[f"{name} ({label})"] = method | {"variant_of": name}
        else:
            found[name] = method
    return found


def _completed(entry: Settings, parameters: dict[str, Any]) -> Settings:
    if "method" in entry:
        method = entry | parameters
        return {"exact": not method.get("gap"), **method}
    method = {"exact": True, **entry}
    if "command" not in entry:
        return method | ({"parameters": parameters} if parameters else {})
    value_of = {key: _written(value) for key, value in parameters.items()}.get
    program, *arguments = placeholders.filled(map(str, entry["command"]), value_of)
    program = str(Path(program).expanduser()) if program.startswith("~/") else program
    if "file" in (answer := entry.get("answer", {})):
        method["answer"] = answer | {"file": placeholders.filled([answer["file"]], value_of)[0]}
    return {"format": "csv", **method, "command": [program, *arguments]}


def _written(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)

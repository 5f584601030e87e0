"""The workflow's config, checked in full before any job starts."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias

import yaml

from hvgraph.errors import InputError, suggestion
from hvgraph.solvers import methods
from hvgraph.study.planning.own_methods import own_faults
from hvgraph.study.planning.schema import faults, typed
from hvgraph.study.planning.stamps import NO_FRONT
from hvgraph.study.planning.variants import expanded, own_methods

Config: TypeAlias = dict[str, Any]

# The config's sections, and the problem of each. Each is a study. The sets of the study
# `dimensions` lie within them, so that a config that empties them is rid of that one too.
STUDIES = {"paths": "path", "scaling": "path", "trees": "tree"}
MAX_GENERATED_ARCS = 50_000_000

_KEYS_OF = {
    "generated": {"n", "m", "max_cost", "costs", "dimensions", "instances", "correlations"},
    "folder": {"folder", "files", "second_files", "more_files", "queries", "read"},
    "downloads": {"downloads", "queries", "read"},
}


def checked(config: Config, schema_file: str | Path) -> Config:
    """Return the config with its values typed, or raise InputError with every fault."""
    schema = yaml.safe_load(Path(schema_file).read_text(encoding="utf-8"))
    config = dict(typed(config, schema))
    found = list(dict.fromkeys(faults(config, schema))) or list(_deeper_faults(config))
    if found:
        raise InputError("\n  ".join(["The config is not valid:", *found]))
    return config


def source_of(entry: Config) -> str:
    return next((key for key in ("folder", "downloads") if key in entry), "generated")


def most_costs(entry: Config) -> int:
    """How many costs a set has, as far as the config says: a file may turn out to hold more."""
    files = [len(with_seconds(each)) for each in entry.get("downloads", [])]
    columns = entry.get("read", {}).get("costs", [])
    stated = [entry.get("costs", 2), *entry.get("dimensions", [])]
    return int(max(*stated, *files, len(columns), 2 + len(entry.get("more_files", []))))


def with_seconds(download: Config) -> list[Config]:
    """The downloads of one graph. Each names the file of the next cost as its `second`."""
    return [download, *with_seconds(download["second"])] if "second" in download else [download]


def arcs_of(entry: Config, problem: str) -> int:
    """The size of a generated set's graphs. For paths, each edge is two arcs."""
    if entry["type"] == "random":
        return int(entry["m"])
    n: int = entry["n"]
    edges = 2 * (n - math.isqrt(n)) if entry["type"] == "square" else math.comb(n, 2)
    return 2 * edges if problem == "path" else edges


def _deeper_faults(config: Config) -> Iterator[str]:
    if config["name"].lower() == "reference":
        yield "name cannot be 'reference': results/reference/ is a committed copy."
    if not any(config[study]["sets"] for study in STUDIES):
        yield "there are no sets of instances."
    own = list(own_faults(config))
    yield from own or _baseline_faults(config)
    for section, kind in STUDIES.items():
        is_front = config[section].get("task") == "front"
        ours = (methods.FRONT if is_front else methods.SOLVE)[kind]
        timed = [name for name in ours if name not in methods.SCIP]
        yield from _own_in_study_faults(config, section, timed)
        timed += map(str, config.get("methods", {}))
        sets = {f"{section}.sets[{i}]": entry for i, entry in enumerate(config[section]["sets"])}
        for place, entry in {section: config[section], **sets}.items():
            for key in ("methods", "at_every_share"):
                yield from _unknown(f"{place}.{key}", entry.get(key, []), timed)
            if "correlations" in entry and kind == "path":
                yield f"{place} has the key correlations, which does not apply to paths."
            if "front" in entry:
                fronts = [*methods.FRONT[kind], NO_FRONT]
                yield from _unknown(f"{place}.front", [entry["front"]], fronts)
        for place, entry in sets.items():
            yield from (f"{place} {fault}" for fault in _set_faults(entry, kind))
            if entry.get("front", config[section]["front"]) == NO_FRONT:
                yield from (f"{place} {fault}" for fault in _faults_without_a_front(entry))
                if is_front:
                    yield f"{place} has front: {NO_FRONT}, but the task front needs one."
            if is_front and entry.get("shares", [100]) != [100]:
                yield f"{place} has shares below 100, but the task front has no reference point."


def _own_in_study_faults(config: Config, section: str, ours: list[str]) -> Iterator[str]:
    study, own = config[section], config.get("methods", {})
    run = (name for each in study["sets"] for name in each.get("methods", study["methods"]))
    for name, entry in {name: own[name] for name in run if name in own}.items():
        if "method" in entry:
            yield from _unknown(f"methods.{name}.method", [entry["method"]], ours)
        answer, measures = entry.get("answer", {}), entry.get("measures", {})
        if study.get("clock") == "reported" and "pattern" in answer and "seconds" not in measures:
            yield f"{section}.clock is reported, so methods.{name} needs measures.seconds."
    if "drawn_instance" in study and study.get("task") != "front":
        yield f"{section}.drawn_instance is for the task front."


def _baseline_faults(config: Config) -> Iterator[str]:
    places = {"baseline": (config, list(STUDIES))}
    places |= {f"{study}.baseline": (config[study], [study]) for study in STUDIES}
    for place, (entry, studies) in places.items():
        sections = [config[study] for study in studies]
        lists = [each.get("methods", its["methods"]) for its in sections for each in its["sets"]]
        run = list(dict.fromkeys(name for names in lists for name in expanded(config, names)))
        if (name := entry.get("baseline")) is None or not run:
            continue
        if name not in (*run, *methods.SCIP):
            yield f"{place} is {name!r}, not one of the methods that are run: {', '.join(run)}."
        elif not own_methods(config).get(name, {}).get("exact", True):
            yield f"{place} is {name!r}, a heuristic. A baseline must be exact."


def _unknown(place: str, names: list[str], known: list[str]) -> Iterator[str]:
    for name in names:
        if name in methods.SCIP:
            yield f"{place} has {name!r}, which is asked for with the key scip.{name}."
        elif name not in known:
            hint = suggestion(name, known, cutoff=0)
            yield f"{place} has {name!r}, not one of {', '.join(known)}.{hint}"


def _set_faults(entry: Config, problem: str) -> Iterator[str]:
    source = source_of(entry)
    for key in sorted(entry.keys() & set().union(*_KEYS_OF.values()) - _KEYS_OF[source]):
        yield f"has the key {key}, which does not apply to a {source} set."
    if problem == "tree" and isinstance(entry.get("queries"), list):
        yield "has a list of queries, which does not apply to trees. Give a table of references."
    if problem == "path" and entry.get("check_sums"):
        yield "has check_sums, which is for trees."
    if {"costs", "dimensions"} <= entry.keys():
        yield "has both costs and dimensions. Give one of them."
    if "more_files" in entry and "second_files" not in entry:
        yield "has more_files, which are for the third cost onwards, but no second_files."
    for model in methods.SCIP:
        if (d := most_costs(entry)) > 2 and entry.get("scip", {}).get(model):
            yield f"asks for scip.{model}, but has {d} costs, and SCIP takes two."
    if source != "generated":
        if "name" not in entry:
            yield "needs a name."
    elif not {"type", "n"} <= entry.keys():
        yield "needs a type and n, or a folder, or downloads."
    else:
        yield from _shape_faults(entry, problem)


def _faults_without_a_front(entry: Config) -> Iterator[str]:
    remedy = f"but its front is {NO_FRONT}. Remove that key, or set front: auto."
    if entry.get("shares", [100]) != [100]:
        yield f"has shares below 100, which are shares of the front, {remedy}"
    if entry.get("check_sums"):
        yield f"has check_sums, which checks the front, {remedy}"
    if entry.get("represent"):
        yield f"has represent, which is scored against the front, {remedy}"


def _shape_faults(entry: Config, problem: str) -> Iterator[str]:
    n = entry["n"]
    if entry["type"] == "random" and not n <= entry.get("m", 0) <= n * (n - 1):
        yield f"needs m from {n} to {n * (n - 1)}."
    elif entry["type"] == "square" and math.isqrt(n) ** 2 != n:
        yield f"has n = {n}, which is not a square. Did you mean {round(math.sqrt(n)) ** 2}?"
    elif (m := arcs_of(entry, problem)) != entry.get("m", m):
        yield f"has m = {entry['m']}, but that graph has {m}."
    elif m > MAX_GENERATED_ARCS:
        yield f"would have {m:,} arcs; the limit is {MAX_GENERATED_ARCS:,}."

"""What a record or a run is made from. The plan and the job both work it out, and must agree."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import Any

from hvgraph import __version__
from hvgraph.solvers import methods
from hvgraph.study.planning.code_digest import code_digest
from hvgraph.study.running.records import Record, Settings, digest

STAGES = "hvgraph.study.stages"
NO_FRONT = "none"
# A run may stand under other values of these.
_LIMITS = ("cutoff", "told_cutoff", "memory_mb", "repeat_seconds", "processes")
DISPLAY = ("hvgraph.api.result", "hvgraph.model.display", "hvgraph.plot")
# These only decide which runs there are. The table of methods counts entry by entry.
_PLANNING = ("hvgraph.study.planning", "hvgraph.study.timing.reuse", methods.__name__)


def stamped(stage: str, settings: Settings, *inputs: Record) -> Record:
    """The header of the record that a stage makes with these settings."""
    problem = inputs[0].problem if inputs else settings["problem"]
    limits = {key: settings[key] for key in _LIMITS if key in settings}
    done = {key: value for key, value in settings.items() if key not in (*limits, "index")}
    if stage == "enumerate_fronts":  # every method finds the same
        done = {"is_whole": settings["method"] != NO_FRONT}
    setup = digest([done, *(each.setup for each in inputs)]) if inputs else problem
    earlier_code = [each.code.partition("+")[2] for each in inputs]
    code = digest([_code(stage, problem, settings), *earlier_code])[:8]
    stamp = digest([settings, code, *(each.stamp for each in inputs)])
    return Record(stamp, setup, f"{__version__}+{code}", problem, limits)


def timed_runs(settings: Settings, references: dict[int, Record]) -> Iterator[tuple[Any, Record]]:
    """The share, method and seed of each run that a job times on an instance, and its header."""
    for entry in settings["methods"]:
        method = {key: entry[key] for key in entry.keys() - {"shares", "seeds", "memory_mb"}}
        run = {key: settings[key] for key in ("task", "cutoff", "repeat_seconds", "processes")}
        if "method" not in method:  # ours have no limit on memory
            run["memory_mb"] = entry["memory_mb"]
        if "{cutoff}" in str(method.get("command")):
            run["told_cutoff"] = run["cutoff"]
        seeds = range(1, entry["seeds"] + 1) if "seeds" in entry else [None]
        for share, seed in product(entry["shares"], seeds):
            alone = run | {"methods": [method], "seed": seed}
            yield (share, entry["name"], seed), stamped("time_method", alone, references[share])


def _code(stage: str, problem: str, settings: Settings) -> str:
    if stage == "make_instances":
        unused = "graph_files" if "shape" in settings else "generators"
        return _code_with(stage, (), f"hvgraph.study.instances.{unused}")
    table, names = methods.SOLVE, [settings["model"]] if "model" in settings else []
    if stage == "choose_k_points" or settings.get("method") == NO_FRONT:
        names = ["auto"]
    elif stage == "enumerate_fronts":
        table, names = methods.FRONT, [settings["method"]]
    elif stage == "time_method":
        table = methods.FRONT if settings["task"] == "front" else table
        names = [each["method"] for each in settings["methods"] if "method" in each]
    solvers = [table[problem][name] for name in names]
    solvers += [methods.ORACLE[problem]] if "auto" in names else []
    # The unpruned algorithms import the conditions, but never call them.
    prunes = any(option is True for solver in solvers for _, option in solver.options)
    idle = [] if prunes else ["hvgraph.solvers.thesis.conditions"]
    if not any("exact" in each for each in settings.get("methods", [])):  # all are built in
        idle.append("hvgraph.study.own")
    return _code_with(stage.replace("record_too_large", "run_scip"), tuple(solvers), *idle)


@cache
def _code_with(stage: str, solvers: tuple[methods.Method, ...], *idle: str) -> str:
    modules = sorted({solver.module for solver in solvers})
    without = (*DISPLAY, *_PLANNING, *idle)
    return digest([solvers, code_digest(f"{STAGES}.{stage}", *modules, without=without)])

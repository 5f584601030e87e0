"""What a record or a run is made from. The plan and the job both work it out, and must agree."""

from collections.abc import Iterator, Sequence
from functools import cache

from hvgraph import __version__
from hvgraph.solvers import methods
from hvgraph.study.planning.code_digest import code_digest
from hvgraph.study.running.records import Record, Settings, digest

STAGES = "hvgraph.study.stages"
NO_FRONT = "none"
# A run may stand under other values of these.
_LIMITS = ("cutoff", "memory_mb", "repeat_seconds", "processes")
DISPLAY = ("hvgraph.api.result", "hvgraph.model.display", "hvgraph.plot")
# These only decide which runs there are. The table of methods counts entry by entry.
_PLANNING = ("hvgraph.study.planning", "hvgraph.study.timing.reuse", methods.__name__)


def stamped(stage: str, settings: Settings, *inputs: Record) -> Record:
    """The header of the record that a stage makes with these settings."""
    problem = inputs[0].problem if inputs else settings["problem"]
    limits = {key: settings[key] for key in _LIMITS if key in settings}
    done = {key: value for key, value in settings.items() if key not in (*limits, "index")}
    setup = digest([done, *(each.setup for each in inputs)]) if inputs else problem
    earlier_code = [each.code.partition("+")[2] for each in inputs]
    code = digest([_code(stage, problem, settings), *earlier_code])[:8]
    stamp = digest([settings, code, *(each.stamp for each in inputs)])
    return Record(stamp, setup, f"{__version__}+{code}", problem, limits)


def timed_runs(
    entries: Sequence[Settings], settings: Settings, references: Record, share: int
) -> Iterator[tuple[str, int | None, Record]]:
    """The method, the seed and the header of each run that a timed job makes at one share."""
    for entry in (each for each in entries if share in each["shares"]):
        method = {key: entry[key] for key in entry.keys() - {"shares", "seeds", "memory_mb"}}
        run = {key: settings[key] for key in ("task", "cutoff", "repeat_seconds", "processes")}
        if "method" not in method:  # ours have no limit on memory
            run["memory_mb"] = entry["memory_mb"]
        if "{cutoff}" in str(method.get("command")) and not method["exact"]:
            method["cutoff"] = run["cutoff"]  # a heuristic may make use of all that it is given
        for seed in range(1, entry["seeds"] + 1) if "seeds" in entry else [None]:
            alone = run | {"methods": [method], "seed": seed}
            yield method["name"], seed, stamped("time_method", alone, references)


def _code(stage: str, problem: str, settings: Settings) -> str:
    match stage, settings:
        case "make_instances", _:
            unused = "graph_files" if "shape" in settings else "generators"
            return _code_with(stage, (), f"hvgraph.study.instances.{unused}")
        case "choose_references", _:
            return _code_with(stage, ())
        case "run_scip" | "record_too_large", _:
            return _code_with("run_scip", (methods.SCIP[settings["model"]],))
        case "choose_k_points", _:
            table, names = methods.REPRESENT, ["auto"]
        case "enumerate_fronts", {"method": name}:
            table, names = (
                (methods.SOLVE, ["auto"]) if name == NO_FRONT else (methods.FRONT, [name])
            )
        case _:
            table = methods.FRONT if settings["task"] == "front" else methods.SOLVE
            names = [each["method"] for each in settings["methods"] if "method" in each]
    solvers = [table[problem][name] for name in names] + [methods.ORACLE[problem]] * (
        "auto" in names
    )
    # The unpruned algorithms import the conditions, but never call them.
    prunes = any(option is True for solver in solvers for _, option in solver.options)
    idle = [] if prunes else ["hvgraph.solvers.thesis.conditions"]
    has_own = any("exact" in each for each in settings.get("methods", []))
    return _code_with(stage, tuple(solvers), *idle, *([] if has_own else ["hvgraph.study.own"]))


@cache
def _code_with(stage: str, solvers: tuple[methods.Method, ...], *idle: str) -> str:
    modules = sorted({solver.module for solver in solvers})
    without = (*DISPLAY, *_PLANNING, *idle)
    return digest([solvers, code_digest(f"{STAGES}.{stage}", *modules, without=without)])

"""Calls one of hvgraph's methods as a user would, up to the reading of its answer."""

from hvgraph import api
from hvgraph.api.result import Result
from hvgraph.model.result import Status
from hvgraph.model.scalarizations import Hypervolume
from hvgraph.solvers import methods
from hvgraph.study.running.records import COUNTS, Row, Settings
from hvgraph.study.timing.attempt import Answer, Attempt, Question
from hvgraph.study.timing.usage import Stopwatch

_FINISHED = Status.OPTIMAL, Status.INFEASIBLE, Status.WITHIN_GAP


def call_builtin(method: Settings, question: Question) -> Attempt:
    """`method` has the keys method, task and cutoff, and perhaps gap."""
    name, cutoff, gap = method["method"], method["cutoff"], method.get("gap", 0)
    problem, answer = question.problem, None
    table = methods.FRONT if method["task"] == "front" else methods.SOLVE
    table[problem.kind][name].load()  # imports are not timed
    if name == "auto":
        methods.ORACLE[problem.kind].load()
    with Stopwatch(question.measures_memory) as watch:
        if table is methods.FRONT:
            result = api.front(problem, name, cutoff, gap=gap)
            answer = Answer(points=[each.costs for each in result.solutions])
        else:
            result = api.solve(problem, Hypervolume(question.reference), name, cutoff, gap=gap)
            _ = [each.edges for each in result.solutions]

    stats = result.stats
    # The thesis times its search and its bounds apart.
    search = stats.get("total_seconds" if name == "auto" else "search_seconds", 0.0)
    phases = search, stats.get("precompute_seconds", 0.0)
    measures = {"seconds": sum(phases)}
    for count in COUNTS:
        if (amount := stats.get(f"labels_{count}", stats.get(f"nodes_{count}"))) is not None:
            measures[count] = amount
    failure = None if result.status in _FINISHED else result.status
    fields = {"notes": result.notes} if answer else result_fields(result)
    return Attempt(watch.usage, answer, measures, failure, fields=fields, phases=phases)


def result_fields(result: Result) -> Row:
    best = result.solutions[0] if result.solutions else None
    return {
        "status": result.status,
        "value": result.value,
        "bound": result.bound,
        "costs": best and best.costs,
        "edges": best and best.edges,
        "notes": result.notes,
    }

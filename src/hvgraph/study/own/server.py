"""The process in which a function runs. It times each call, and replies with an Attempt."""

import faulthandler
import gc
import pickle
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath, SpanningTree
from hvgraph.model.result import Status
from hvgraph.model.units import Exact, plain
from hvgraph.processes.pipes import Channel
from hvgraph.study.own.answers import as_point, from_value
from hvgraph.study.own.sources import file_and_function, import_folders, module_name
from hvgraph.study.running.records import Settings
from hvgraph.study.timing.attempt import ERROR, Attempt, Question
from hvgraph.study.timing.builtin import call_builtin
from hvgraph.study.timing.usage import Stopwatch, Usage

_LONGEST_FAULT = 200


class Request(NamedTuple):
    method: Settings
    graph_file: Path
    yielded_file: Path
    """Where the points that a generator yields are written, in case it is stopped."""
    endpoints: tuple[int, int] | None = None
    reference: tuple[Exact, ...] | None = None
    """None to load the function and the graph, and call nothing."""
    seed: int | None = None
    measures_memory: bool = False


def serve() -> None:
    channel = Channel()
    faulthandler.enable()
    # A cached file can hide an edit that is made within the same second.
    sys.dont_write_bytecode = True
    while True:
        channel.send(_attempt(channel.receive()))


def _attempt(request: Request) -> Attempt:
    method, watch = request.method, Stopwatch(request.measures_memory)
    try:
        function = _function(method["python"]) if "python" in method else None
        graph, ends = _graph(request.graph_file), request.endpoints
        if request.reference is None:
            return Attempt(Usage(0))
        problem = ShortestPath(graph, *ends) if ends else SpanningTree(graph)
        if function is None:
            return call_builtin(
                method, Question(problem, request.reference, None, request.measures_memory)
            )
        is_front = method["task"] == "front"
        arguments = [problem] if is_front else [problem, tuple(map(plain, request.reference))]
        keywords = method.get("parameters", {}) | ({"seed": request.seed} if request.seed else {})
        with watch:
            value = function(*arguments, **keywords)
            if isinstance(value, Iterator) and is_front:  # a generator does its work only now
                value = _collected(value, request.yielded_file, watch)
            elif isinstance(value, Iterator):
                value = list(islice(value, graph.n))  # n edges are already too many
    except (Exception, SystemExit) as error:
        _print_traceback(error)
        said = " ".join(f"{type(error).__name__}: {error}".split())[:_LONGEST_FAULT].rstrip(":.")
        failure = Status.MEMORY_LIMIT if isinstance(error, MemoryError) else ERROR
        return Attempt(watch.usage, failure=failure, fault=f"It raised {said}.")
    try:
        answer, seconds = from_value(value, method["task"], graph.n)
    except ValueError as error:
        return Attempt(watch.usage, failure=ERROR, fault=f"Its answer cannot be read: {error}.")
    return Attempt(watch.usage, answer, {} if seconds is None else {"seconds": seconds})


def _collected(points: Iterator[Any], file: Path, watch: Stopwatch) -> list[Any]:
    found, start = [], time.perf_counter()
    with file.open("w", buffering=1) as lines:
        watch.left_out += time.perf_counter() - start
        for point in points:
            start = time.perf_counter()
            found.append(as_point(point))
            print(*found[-1], file=lines)
            watch.left_out += time.perf_counter() - start
    return found


def _print_traceback(error: BaseException) -> None:
    """From the user's first frame on."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename.startswith((__file__, "<frozen")):
        frames = frames.tb_next
    traceback.print_exception(type(error), error, frames)


@cache
def _function(entry: str) -> Callable[..., Any]:
    file, name = file_and_function(entry)
    file = file.absolute()
    sys.path[:0] = import_folders(file)
    sys.argv[:] = [str(file)]
    if (file.parent / "__init__.py").is_file():
        module = import_module(module_name(file))
    else:
        # By its path, since it may have the name of a module that is loaded already.
        spec = spec_from_file_location(file.stem, file)
        assert spec and spec.loader
        module = module_from_spec(spec)
        sys.modules.setdefault(spec.name, module)
        spec.loader.exec_module(module)
    function: Callable[..., Any] = getattr(module, name)
    return function


@cache
def _graph(file: Path) -> Graph:
    graph: Graph = pickle.loads(file.read_bytes())
    gc.freeze()  # a collection in a timed call need not visit all that was loaded
    return graph

"""The process in which a user's function runs. It times each call, and replies with an Attempt."""

import faulthandler
import gc
import os
import pickle
import reprlib
import sys
import time
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from importlib import import_module
from importlib.util import module_from_spec, spec_from_file_location
from itertools import islice
from multiprocessing.connection import Connection
from numbers import Integral
from pathlib import Path
from typing import Any, NamedTuple

from hvgraph.model.graph import Graph
from hvgraph.model.problems import ShortestPath, SpanningTree
from hvgraph.model.result import Status
from hvgraph.model.units import Number
from hvgraph.study.own.attempt import ERROR, Attempt
from hvgraph.study.own.sources import import_folders, module_name

_LONGEST_FAULT = 200


class Request(NamedTuple):
    file: Path
    function: str
    graph_file: Path
    endpoints: tuple[int, int] | None = None
    reference: tuple[Number, ...] | None = None
    """None to load the function and the graph, and call nothing."""


def serve() -> None:
    warden = Connection(int(sys.argv.pop()))
    os.set_inheritable(warden.fileno(), False)
    faulthandler.enable()
    # A cached file can hide an edit that is made within the same second.
    sys.dont_write_bytecode = True
    while True:
        warden.send(_attempt(warden.recv()))


def _attempt(request: Request) -> Attempt:
    start = time.perf_counter()
    try:
        function, graph = _function(request.file, request.function), _graph(request.graph_file)
        if request.reference is None:
            return Attempt(0)
        ends = request.endpoints
        problem = ShortestPath(graph, *ends) if ends else SpanningTree(graph)
        start = time.perf_counter()
        answer = function(problem, request.reference)
        if isinstance(answer, Iterator):  # a generator does its work only now
            answer = list(islice(answer, graph.n))
        return _answered(answer, time.perf_counter() - start, graph.n)
    except (Exception, SystemExit) as error:
        seconds = time.perf_counter() - start
        _print_traceback(error)
        said = " ".join(f"{type(error).__name__}: {error}".split())[:_LONGEST_FAULT].rstrip(":.")
        failure = Status.MEMORY_LIMIT if isinstance(error, MemoryError) else ERROR
        return Attempt(seconds, failure=failure, fault=f"It raised {said}.")


def _answered(answer: Any, seconds: float, n: int) -> Attempt:
    if answer is None:
        return Attempt(seconds)
    if isinstance(answer, Iterable) and not isinstance(answer, str | bytes | Mapping):
        edges = list(islice(answer, n))  # n edges are already too many
        if all(isinstance(edge, Integral) and not isinstance(edge, bool) for edge in edges):
            return Attempt(seconds, [*map(int, edges)])
    fault = f"It returned {reprlib.repr(answer)}, not a list of edge numbers or None."
    return Attempt(seconds, failure=ERROR, fault=fault)


def _print_traceback(error: BaseException) -> None:
    """From the user's first frame on."""
    frames = error.__traceback__
    while frames and frames.tb_frame.f_code.co_filename.startswith((__file__, "<frozen")):
        frames = frames.tb_next
    traceback.print_exception(type(error), error, frames)


@cache
def _function(file: Path, name: str) -> Callable[..., Any]:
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
    gc.freeze()  # a collection in a timed call need not visit all that was imported
    function: Callable[..., Any] = getattr(module, name)
    return function


@cache
def _graph(file: Path) -> Graph:
    graph: Graph = pickle.loads(file.read_bytes())
    return graph

"""Calls a user's function or command on an instance, under a warden."""

import pickle
from abc import ABC, abstractmethod
from collections.abc import Hashable
from functools import partial
from pathlib import Path

from hvgraph.errors import InputError
from hvgraph.model.graph import Graph
from hvgraph.model.problems import Problem, ShortestPath
from hvgraph.model.result import Status
from hvgraph.model.units import Exact, plain
from hvgraph.study.own import posing
from hvgraph.study.own.attempt import ERROR, Attempt, failed, output_of, read_answer
from hvgraph.study.own.command_line import Writer, command_line
from hvgraph.study.own.server import Request, serve
from hvgraph.study.own.sources import contents, file_and_function
from hvgraph.study.own.warden import Order, Warden, calling
from hvgraph.study.running.records import Settings

# Imports may compile code, and get this long whatever the cutoff. A first call may too, so it is
# made again unless it takes longer than this.
LOADING_SECONDS = 60
_ANSWER_BYTES, _ANSWER_BYTES_A_NODE = 2**20, 32


class Runner(ABC):
    is_cold = False
    """Whether the next call is the first in a process that will stay."""

    def __init__(self, name: str, method: Settings, cutoff: float) -> None:
        self._name, self._method, self._cutoff = name, method, cutoff
        self._contents = contents(method)
        self._files: dict[Hashable, Path] = {}
        self._warden = Warden()

    @abstractmethod
    def attempt(self, problem: Problem, reference: tuple[Exact, ...]) -> Attempt:
        """The reference is in the user's units."""

    def close(self) -> None:
        self._warden.close()

    def check_unchanged(self) -> None:
        for file, _ in sorted(contents(self._method).items() ^ self._contents.items()):
            raise InputError(
                f"{file} is part of the method {self._name}, and changed while that ran. Run the "
                f"study again. If the method itself writes this file, name it as --option={file}."
            )

    def _file(self, problem: Problem, name: str, write: Writer) -> Path:
        key = posing.graph_key(problem), name
        if key not in self._files:
            self._files[key] = path = Path(self._warden.folder, f"{len(self._files)}-{name}")
            write(path, posing.posed_graph(problem))
            path.chmod(0o400)
        return self._files[key]


class Function(Runner):
    def __init__(self, name: str, method: Settings, cutoff: float) -> None:
        super().__init__(name, method, cutoff)
        self.is_cold = True
        self._loaded: set[Path] = set()
        """The graphs that the present server holds."""
        self._unloadable: Attempt | None = None

    def attempt(self, problem: Problem, reference: tuple[Exact, ...]) -> Attempt:
        if self._unloadable:
            return self._unloadable
        file, function = file_and_function(self._method)
        request = Request(file.absolute(), function, self._file(problem, "graph", _pickle))
        if request.graph_file not in self._loaded:
            is_first = not self._loaded
            loading = self._ask(request, max(self._cutoff, LOADING_SECONDS))
            if loading.failure:
                loading = loading._replace(fault=f"It could not be loaded. {loading.fault}")
                if is_first and loading.failure != Status.MEMORY_LIMIT:
                    self._unloadable = loading
                return loading
            self._loaded.add(request.graph_file)
        ends = (problem.start, problem.end) if isinstance(problem, ShortestPath) else None
        call = request._replace(endpoints=ends, reference=tuple(map(plain, reference)))
        return self._ask(call, self._cutoff)

    def _ask(self, request: Request, seconds: float) -> Attempt:
        order = Order(calling(serve), seconds, self._method["memory_mb"], request=request)
        report = self._warden.run(order)
        if report.ending != "replied":
            self.is_cold = True
            self._loaded.clear()
            return failed(order, report)
        reply: Attempt = report.detail
        # A call that raised may not have reached what is slow the first time.
        self.is_cold = self.is_cold and (request.reference is None or bool(reply.failure))
        return reply._replace(output=output_of(report))


class Command(Runner):
    def attempt(self, problem: Problem, reference: tuple[Exact, ...]) -> Attempt:
        file_for = partial(self._file, problem)
        arguments = command_line(self._name, self._method, problem, reference, file_for)
        most_bytes = _ANSWER_BYTES + _ANSWER_BYTES_A_NODE * problem.graph.n
        order = Order(arguments, self._cutoff, self._method["memory_mb"], most_bytes)
        report = self._warden.run(order)
        if (report.ending, report.detail) != ("exited", 0):
            return failed(order, report)
        attempt = Attempt(report.seconds, output=output_of(report))
        try:
            edges, reported = read_answer(report.printed.decode(errors="replace"))
        except ValueError as error:
            return attempt._replace(failure=ERROR, fault=f"Its output cannot be read: {error}.")
        return attempt._replace(edges=edges and edges[: problem.graph.n], reported_seconds=reported)


def runner(name: str, method: Settings, cutoff: float) -> Runner:
    return (Function if "python" in method else Command)(name, method, cutoff)


def _pickle(path: Path, graph: Graph) -> None:
    path.write_bytes(pickle.dumps(graph, protocol=5))  # which keeps its arrays read-only

"""Calls a function or a command on an instance, under a supervisor."""

import math
import pickle
import re
import shutil
import signal
from collections.abc import Hashable
from contextlib import suppress
from functools import partial
from pathlib import Path

from hvgraph.errors import InputError, SolverError
from hvgraph.model.graph import Graph
from hvgraph.model.problems import Problem, ShortestPath
from hvgraph.model.result import Status
from hvgraph.processes.child import TAIL_BYTES, Command, Event, python_calling
from hvgraph.study.own import instance_files, placeholders
from hvgraph.study.own.answers import from_text, measures_in
from hvgraph.study.own.command_line import Writer, filled_in
from hvgraph.study.own.server import Request, serve
from hvgraph.study.own.sources import contents
from hvgraph.study.own.supervisor import Order, Report, Supervisor
from hvgraph.study.running.records import Settings, digest
from hvgraph.study.timing.attempt import ERROR, Answer, Attempt, Question
from hvgraph.study.timing.trial import LOADING_SECONDS, Runner
from hvgraph.study.timing.usage import Usage

_EDGES_BYTES, _EDGES_BYTES_A_NODE = 2**20, 32
_MOST_BYTES = 2**28  # of a front, or of a log that is searched
# A program that is told the cutoff gets this much longer, to stop by itself and write its answer.
_GRACE_SHARE, _LEAST_GRACE_SECONDS = 0.2, 2
_UNPRINTABLE = re.compile(r"\x1b\[[0-9;]*[A-Za-z]|[\x00-\x08\x0b-\x1f\x7f]")


class _Supervised(Runner):
    def __init__(self, name: str, method: Settings) -> None:
        super().__init__(name, method)
        self._contents = contents(method)
        if "method" not in method and digest([*self._contents.values()]) != method["files"]:
            raise InputError(f"the method {name} was edited during the run. Run the study again.")
        self._files: dict[Hashable, Path] = {}
        self._supervisor = Supervisor()
        self._scratch = Path(self._supervisor.folder, "scratch")

    def close(self) -> None:
        self._supervisor.close()

    def check_unchanged(self) -> None:
        for file, _ in sorted(contents(self.method).items() ^ self._contents.items()):
            raise InputError(
                f"{file} is part of the method {self.name}, and changed while that ran. Run the "
                f"study again. If the method itself writes this file, name it as --option={file}."
            )

    def _file(self, problem: Problem, name: str, write: Writer) -> Path:
        key = instance_files.graph_key(problem), name
        if key not in self._files:
            self._files[key] = path = Path(self._supervisor.folder, f"{len(self._files)}-{name}")
            is_ours = "method" in self.method
            write(path, problem.graph if is_ours else instance_files.plain_graph(problem))
            path.chmod(0o400)
        return self._files[key]

    def _with_output(self, attempt: Attempt, report: Report) -> Attempt:
        """Add the end of what it printed, and the measures in that."""
        tail = (report.printed[-TAIL_BYTES:] + report.logged[-TAIL_BYTES:])[-TAIL_BYTES:]
        output = "…" * (len(tail) == TAIL_BYTES) + _UNPRINTABLE.sub("", _text(tail)).strip()
        attempt = attempt._replace(output=output)
        if patterns := self.method.get("measures"):
            try:
                found = measures_in(_text(report.printed, report.logged), patterns)
            except ValueError as error:
                return attempt if attempt.failure else _unreadable(attempt, error)
            return attempt._replace(measures={**attempt.measures, **found})
        return attempt

    def _failed(self, report: Report, seconds: float) -> Attempt:
        """For a process that was stopped, or that ended before it should."""
        failure: str = ERROR
        match report.event:
            case Event("time"):
                failure, fault = Status.TIME_LIMIT, f"It was stopped after {seconds:g} s."
            case Event("memory"):
                failure = Status.MEMORY_LIMIT
                fault = f"It was stopped for using more than {self.method['memory_mb']:,} MB."
            case Event("flood"):
                fault = "It printed more than any answer needs. Print logs to standard error."
            case Event("unstarted", cause):
                fault = f"It could not be started: {cause}."
            case Event(_, status) if status < 0:
                fault = f"It was ended by signal {-status} ({signal.strsignal(-status)})."
            case _:
                fault = f"It exited with status {report.event.detail}."
        return Attempt(_usage(report), failure=failure, fault=fault)

    def _written_so_far(self, stopped: Attempt, *texts: str) -> Attempt:
        """A front that met a limit is scored on the whole lines of each text."""
        if self.method["task"] == "front" and stopped.failure != ERROR:
            pattern = self.method.get("answer", {}).get("pattern")
            lines = "".join(text[: text.rfind("\n") + 1] for text in texts)
            for part in (lines, *(text for text in texts if text.endswith(("}", "]")))):
                with suppress(ValueError):
                    if (answer := from_text(part, "front", pattern)[0]).points:
                        return stopped._replace(answer=answer)
            return stopped._replace(answer=Answer(points=[]))
        return stopped


class Function(_Supervised):
    """A user's function, or one of hvgraph's methods that is to be timed just like one."""

    def __init__(self, name: str, method: Settings) -> None:
        super().__init__(name, method)
        self.is_cold = True
        self._loaded: set[Path] = set()
        """The graphs that the present server holds."""
        self._unloadable: Attempt | None = None

    def attempt(self, question: Question) -> Attempt:
        if self._unloadable:
            return self._unloadable
        problem, cutoff = question.problem, self.method["cutoff"]
        request = Request(self.method, self._file(problem, "graph", _pickle), self._scratch)
        if request.graph_file not in self._loaded:
            is_first = not self._loaded
            loading = self._ask(request, max(cutoff, LOADING_SECONDS))
            if loading.failure:
                loading = loading._replace(fault=f"It could not be loaded. {loading.fault}")
                if is_first and loading.failure != Status.MEMORY_LIMIT:
                    self._unloadable = loading
                return loading
            self._loaded.add(request.graph_file)
        ends = (problem.start, problem.end) if isinstance(problem, ShortestPath) else None
        # Ours keep their own limits.
        seconds = math.inf if "method" in self.method else cutoff
        return self._ask(Request(*request[:3], ends, *question[1:]), seconds)

    def _ask(self, request: Request, seconds: float) -> Attempt:
        logged = _MOST_BYTES if "measures" in self.method else 0
        command = Command(python_calling(serve), is_server=True, most_logged=logged)
        megabytes = math.inf if "method" in self.method else self.method["memory_mb"]
        self._scratch.unlink(missing_ok=True)
        report = self._supervisor.run(Order(command, seconds, megabytes, pickle.dumps(request)))
        if report.event.kind == "replied":
            attempt: Attempt = pickle.loads(report.event.detail)
            # A call that raised may not have reached what is slow the first time.
            self.is_cold = self.is_cold and (request.reference is None or bool(attempt.failure))
        else:
            self.is_cold = True
            self._loaded.clear()
            attempt = self._written_so_far(
                self._failed(report, seconds), _read(self._scratch) or ""
            )
        attempt = self._with_output(attempt, report)
        if attempt.fault and "method" in self.method:  # as it would in the job's own process
            raise SolverError(f"{self.name} failed. {attempt.fault}\n{attempt.output}")
        return attempt


class Executable(_Supervised):
    def attempt(self, question: Question) -> Attempt:
        method, wanted = self.method, self.method.get("answer", {})
        file_for = partial(self._file, question.problem)
        fill = partial(filled_in, self.name, method, question, self._scratch, file_for)
        shutil.rmtree(self._scratch, ignore_errors=True)
        self._scratch.mkdir(exist_ok=True)
        file = Path(*fill([wanted["file"]])) if "file" in wanted else None
        if file:
            file.unlink(missing_ok=True)
        command = Command(fill(method["command"]), False, *self._most_bytes(question.problem))
        cutoff, grace = method["cutoff"], 0
        if "cutoff" in placeholders.named_in(method["command"]):
            grace = max(_GRACE_SHARE * cutoff, _LEAST_GRACE_SECONDS)
        report = self._supervisor.run(Order(command, cutoff + grace, method["memory_mb"]))
        if grace and report.seconds > cutoff and report.event.kind == "exited":
            report = report._replace(event=Event("time"))

        streams = (report.printed, report.logged) if "pattern" in wanted else (report.printed,)
        if report.event != Event("exited", 0):
            texts = [_read(file) or ""] if file else map(_text, streams)
            attempt = self._written_so_far(self._failed(report, cutoff), *texts)
        else:
            text = _read(file) if file else _text(*streams)
            attempt = self._answered(_usage(report), text, question.problem.graph.n)
        return self._with_output(attempt, report)

    def _most_bytes(self, problem: Problem) -> tuple[int, int]:
        if "measures" in self.method or "pattern" in self.method.get("answer", {}):
            return _MOST_BYTES, _MOST_BYTES
        if "file" in self.method.get("answer", {}):
            return 0, 0
        is_front = self.method["task"] == "front"
        return _MOST_BYTES if is_front else _EDGES_BYTES + _EDGES_BYTES_A_NODE * problem.graph.n, 0

    def _answered(self, usage: Usage, text: str | None, most_edges: int) -> Attempt:
        wanted = self.method.get("answer", {})
        try:
            if text is None:
                raise ValueError(f"it wrote no file {wanted['file']} of at most 256 MiB")
            answer, seconds = from_text(text, self.method["task"], wanted.get("pattern"))
        except ValueError as error:
            return _unreadable(Attempt(usage), error)
        answer = answer._replace(edges=answer.edges and answer.edges[:most_edges])
        return Attempt(usage, answer, {} if seconds is None else {"seconds": seconds})


def _unreadable(attempt: Attempt, error: ValueError) -> Attempt:
    fault = f"Its output cannot be read: {error}."
    return attempt._replace(answer=None, failure=ERROR, fault=fault)


def _usage(report: Report) -> Usage:
    return Usage(report.seconds, report.cpu_seconds, report.peak_mb)


def _text(*streams: bytes) -> str:
    return "\n".join(each.decode(errors="replace") for each in streams if each)


def _read(file: Path) -> str | None:
    with suppress(OSError):
        if file.is_file() and file.stat().st_size <= _MOST_BYTES:
            return file.read_text(encoding="utf-8-sig", errors="replace")
    return None


def _pickle(path: Path, graph: Graph) -> None:
    path.write_bytes(pickle.dumps(graph, protocol=5))  # which keeps its arrays read-only

"""A method on one question, which the rounds call again and again."""

from abc import ABC, abstractmethod

from hvgraph.study.running.records import Settings
from hvgraph.study.timing.attempt import Attempt, Question
from hvgraph.study.timing.builtin import call_builtin

# Imports may compile code, and get this long whatever the cutoff. A first call may too, so it is
# made again unless it takes longer than this.
LOADING_SECONDS = 60


class Runner(ABC):
    is_cold = False
    """Whether the next call is the first in a process that will stay."""

    def __init__(self, name: str, method: Settings) -> None:
        self.name, self.method = name, method

    @abstractmethod
    def attempt(self, question: Question) -> Attempt: ...

    def check_unchanged(self) -> None:  # noqa: B027
        """Raise InputError if the method was edited while it ran."""

    def close(self) -> None:  # noqa: B027
        pass


class InThisProcess(Runner):
    def attempt(self, question: Question) -> Attempt:
        return call_builtin(self.method, question)


class Trial:
    def __init__(self, runner: Runner, question: Question) -> None:
        self.runner, self.question = runner, question
        self.attempts: list[Attempt] = []
        """The first with each answer. One that failed comes last."""

    @property
    def has_failed(self) -> bool:
        return bool(self.attempts and self.attempts[-1].failure)

    def first(self) -> Attempt:
        """Memory is measured only now, since that disturbs short calls."""
        return self._call(self.question._replace(measures_memory=True))

    def repeat(self) -> Attempt:
        """After a failure nothing is run, so that a hang costs the cutoff only once."""
        return self.attempts[-1] if self.has_failed else self._call(self.question)

    def _call(self, question: Question) -> Attempt:
        is_warm_up = self.runner.is_cold
        attempt = self.runner.attempt(question)
        if attempt.failure or all(attempt.answer != each.answer for each in self.attempts):
            self.attempts.append(attempt)
        if is_warm_up and not attempt.failure and attempt.usage.seconds <= LOADING_SECONDS:
            return self._call(question)
        return attempt

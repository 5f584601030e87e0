"""The names in braces that a command's arguments may hold."""

import re
from collections.abc import Callable, Iterable, Iterator

from hvgraph.errors import InputError
from hvgraph.model.units import MAX_COSTS
from hvgraph.study.running.records import Settings

PLAIN = (
    *("instance", "instances", "source", "target", "reference", "nodes"),
    *("python", "seed", "cutoff", "scratch"),
)
FOR_EACH_COST = {
    f"{name}_{cost}": cost for name in ("instance", "reference") for cost in range(1, MAX_COSTS + 1)
}
# ${NAME} is left to whatever the command starts.
_PLACEHOLDER = re.compile(r"(?<!\$)\{([A-Za-z_]\w*)\}")


def named_in(arguments: Iterable[str]) -> list[str]:
    return [name for argument in arguments for name in _PLACEHOLDER.findall(argument)]


def for_a_cost(method: Settings) -> dict[str, int]:
    """Those of a method that stand for one cost, with its number."""
    words = [*method.get("command", []), method.get("answer", {}).get("file", "")]
    return {name: FOR_EACH_COST[name] for name in named_in(words) if name in FOR_EACH_COST}


def check_costs(methods: Settings, d: int, where: str) -> None:
    for name, method in methods.items():
        for word in (word for word, cost in for_a_cost(method).items() if cost > d):
            raise InputError(
                f"methods.{name} has {{{word}}}, but {where} has a graph with {d} costs. "
                "{instances} gives a file for each cost."
            )


def filled(arguments: Iterable[str], value_of: Callable[[str], str | None]) -> list[str]:
    """A placeholder whose value is None stays."""

    def replaced(found: re.Match[str]) -> str:
        return found[0] if (value := value_of(found[1])) is None else value

    return [_PLACEHOLDER.sub(replaced, each) for each in arguments]


def for_each_cost(arguments: Iterable[str], d: int) -> Iterator[str]:
    """Repeat each argument that holds {instances}, with {instance_1}, {instance_2} and so on."""
    for argument in arguments:
        for cost in range(1, d + 1 if "instances" in named_in([argument]) else 2):
            yield from filled([argument], {"instances": f"{{instance_{cost}}}"}.get)

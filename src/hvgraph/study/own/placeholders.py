"""The names in braces that a command's arguments may hold."""

import re
from collections.abc import Callable, Iterable, Iterator

from hvgraph.model.units import MAX_COSTS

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

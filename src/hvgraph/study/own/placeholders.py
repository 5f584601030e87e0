"""The names in braces that a command's arguments may hold."""

import re
from collections.abc import Callable, Iterable

from hvgraph.model.units import MAX_COSTS

PLAIN = ("instance", "source", "target", "reference", "nodes", "python")
FOR_EACH_COST = {
    f"{name}_{cost}": cost for name in ("instance", "reference") for cost in range(1, MAX_COSTS + 1)
}
# ${NAME} is left to whatever the command starts.
_PLACEHOLDER = re.compile(r"(?<!\$)\{([A-Za-z_]\w*)\}")


def named_in(arguments: Iterable[str]) -> list[str]:
    return [name for argument in arguments for name in _PLACEHOLDER.findall(argument)]


def filled(arguments: Iterable[str], value_of: Callable[[str], str]) -> list[str]:
    return [_PLACEHOLDER.sub(lambda found: value_of(found[1]), each) for each in arguments]

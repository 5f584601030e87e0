"""Find columns by what the user calls them, or by what they are commonly called."""

import re
import unicodedata
from collections.abc import Sequence

from hvgraph.errors import suggestion
from hvgraph.io.options import HOPS, Columns, costs_option, option
from hvgraph.io.tables.cells import shortened
from hvgraph.io.text import Text
from hvgraph.model.units import MAX_COSTS

# These match simplified names, so `From Node`, `from_node` and `FromNodeId` are one.
_NODE = "(?:node|vertex)?(?:id|name)?"
_TAIL = re.compile(
    f"{_NODE}(?:source|src|from|tail|origin|start|init|origem|origen|origine|de|desde|von){_NODE}"
    "|u|i|node[1a]|anode|vertex1"
)
_HEAD = re.compile(
    f"{_NODE}(?:target|dst|to|head|destination|dest|end|term|sink|destino|para|hasta|nach|ziel"
    f"|destinazione|vers){_NODE}|v|j|node[2b]|bnode|vertex2"
)
_IDENTIFIER = re.compile(
    r"(?:edge|arc|link|row|osm|object|f|g)?id|(?:edge|arc|link)(?:no|number)?"
    r"|index|idx|key|no|nº|nr|unnamed\d+"
)
_DIRECTION_FLAG = re.compile(
    r"(?:is)?(?:(?:un|bi)?direct(?:ed|ion|ional)|(?:one|two|both)ways?|bidir|reversed|reversible)"
    r"|dir|dirflag|sentido(?:unico)?|sens(?:unique)?|richtung|einbahn"
)
_NUMBERED_COST = re.compile(r"(c|cost|w|weight|f|obj|objective|criterion)(\d{1,9})")
_LENGTH = re.compile(r"length|len|dist|distance|distancia|comprimento|longueur|lange|km|miles")
_SPEED = re.compile(r".*(?:speed|velocit|velocidad|vitesse|geschwindigkeit).*|kph|kmh|mph")
_TIME = re.compile(r".*(?:time|zeit)|fftt|duration|hours|minutes|seconds|tempo|tiempo|temps")
_LISTED = 20
_NAMED = 100


def simplified(name: str) -> str:
    """A name without its case, accents, spaces and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


def words(name: str) -> list[str]:
    """The simplified words of `free_speed`, `Free Speed` or `freeSpeed`."""
    return [simplified(word) for word in re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z])", name)]


def columns_named(names: Sequence[str], simple_name: str) -> list[int]:
    """The positions of the columns whose name simplifies to this."""
    return [k for k, name in enumerate(names) if simplified(name) == simple_name]


def is_named(names: Sequence[str], word: str) -> bool:
    """Whether some column goes by a name, in any spelling."""
    return word in names or bool(simplified(word) and columns_named(names, simplified(word)))


def is_direction_flag(name: str) -> bool:
    """Whether a column of this name says which way a row runs, and so is no cost."""
    return bool(_DIRECTION_FLAG.fullmatch(simplified(name)))


def reverse_twins(names: Sequence[str]) -> dict[int, int]:
    """For each column such as `cost`, the position of its `reverse_cost`, if it has one."""
    simple = list(map(simplified, names))
    position = {name: k for k, name in enumerate(simple)}
    return {
        k: position[twin]
        for k, name in enumerate(simple)
        if name and (twin := f"reverse{name}") in position
    }


def is_identifier(name: str) -> bool:
    """Whether a column of this name numbers the edges, and so is no cost."""
    letters = "".join(filter(str.isalnum, name.casefold()))  # accents count: `Nó` is a node
    return name == "#" or bool(_IDENTIFIER.fullmatch(letters))


def certain_costs(names: Sequence[str], costs: list[str]) -> list[str]:
    """The costs in a file's first rows, or none if later rows could add a column such as `c3`."""
    may_grow = any(_NUMBERED_COST.fullmatch(simplified(name)) for name in {*names} - {*costs})
    return [] if may_grow else costs


def known_endpoints(names: Sequence[str]) -> list[int] | None:
    """The tail and head columns, if just one column has a well-known name for each."""
    tails, heads = (
        [k for k, name in enumerate(names) if pattern.fullmatch(simplified(name))]
        for pattern in (_TAIL, _HEAD)
    )
    return tails + heads if len(tails) == len(heads) == 1 else None


def numbered_pairs(names: Sequence[str], among: Sequence[int]) -> list[list[int]]:
    """The columns that are named like `station1` and `station2`."""
    position = {simplified(names[k]): k for k in among}
    return [
        [k, position[other]]
        for name, k in position.items()
        if name.endswith("1") and (other := f"{name[:-1]}2") in position
    ]


def find_columns(text: Text, names: Sequence[str], wanted: Columns) -> list[int]:
    """The positions of columns given by name, or by number from 1."""
    return [find_column(text, names, column) for column in wanted]


def only_costs(text: Text, names: Sequence[str], candidates: list[int]) -> list[int]:
    """The candidates, if they are two or numbered as costs. Otherwise the user must choose."""
    if len(candidates) == 2 or _are_numbered_in_order([names[k] for k in candidates]):
        return candidates
    if len(candidates) > 2:
        raise text.error(
            f"{len(candidates)} columns could be costs: {listing(names, candidates)}. "
            f"Choose from 2 to {MAX_COSTS} with {option('costs')}."
            f"{travel_time_hint(names, candidates) or _how_to_take(names, candidates)}"
        )
    twins = "".join(
        f"{names[twin]!r} is {names[k]!r} the other way, not a cost of its own. "
        for k, twin in reverse_twins(names).items()
    )
    raise text.error(
        f"two columns of costs are needed, and {'only one' if candidates else 'none'} was found. "
        f"{twins}The columns are: {listing(names)}. "
        f"If two or more are costs, name them with {option('costs')}."
        f"{hops_hint(names, candidates[0]) if candidates else ''}"
    )


def hops_hint(names: Sequence[str], column: int) -> str:
    """How to get a second cost, where a file has only one."""
    typed = _as_typed(names, [column])
    return f" To count edges as the second cost: {costs_option([*typed, HOPS])}" if typed else ""


def travel_time_hint(names: Sequence[str], among: Sequence[int] | None = None) -> str:
    """How to get a time, if there is a length and a speed `among` the columns, but no time."""
    among = range(len(names)) if among is None else among
    speeds = [k for k in among if any(map(_SPEED.fullmatch, words(names[k])))]
    lengths = [k for k in among if k not in speeds and any(map(_LENGTH.fullmatch, words(names[k])))]
    if not lengths or not speeds or any(_is_time(names[k]) for k in among):
        return ""
    if not (typed := _as_typed(names, [lengths[0], speeds[0]])):
        return ""
    length, speed = typed
    costs = costs_option([length, f"{length}/{speed}"])
    return f" For length and time, with no unit converted: {costs}"


def listing(names: Sequence[str], positions: Sequence[int] | None = None) -> str:
    """Columns with their numbers, for a message."""
    positions = range(len(names)) if positions is None else positions
    label = "{name!r}" if _names_hide_numbers(names) else "{number} {name!r}"
    listed = [label.format(number=k + 1, name=shortened(names[k])) for k in positions[:_LISTED]]
    return ", ".join(listed + ["..."] * (len(positions) > _LISTED)) or "none"


def in_words(names: Sequence[str], positions: Sequence[int]) -> str:
    """Columns for a note: by name, or by number if they have none."""
    called = [repr(shortened(names[k])) if names[k] else f"column {k + 1}" for k in positions]
    more = f" and {len(called) - _NAMED:,} more" if len(called) > _NAMED else ""
    return ", ".join(called[:_NAMED]) + more


def _are_numbered_in_order(names: Sequence[str]) -> bool:
    """Whether names run like `c1,c2,c3`. Out of order, a reference could be meant either way."""
    found = [each for name in names if (each := _NUMBERED_COST.fullmatch(simplified(name)))]
    numbers = [int(each[2]) for each in found]
    are_alike = len(found) == len(names) and len({each[1] for each in found}) == 1
    return are_alike and 2 <= len(names) <= MAX_COSTS and numbers == sorted(set(numbers))


def _how_to_take(names: Sequence[str], columns: list[int]) -> str:
    """The option that chooses all these columns."""
    typed = _as_typed(names, columns) if len(columns) <= MAX_COSTS else []
    return f" To minimise them all: {costs_option(typed)}" if typed else ""


def _as_typed(names: Sequence[str], columns: list[int]) -> list[str]:
    """Columns in words that any shell leaves alone, if there are such."""
    typed = [names[k] for k in columns]
    if len(set(typed)) == len(typed) and all(re.fullmatch(r"\w{1,30}", each) for each in typed):
        return typed
    return [] if _names_hide_numbers(names) else [str(k + 1) for k in columns]


def _names_hide_numbers(names: Sequence[str]) -> bool:
    """Whether one column is named with another's number, as in the header 0,1,2,3 of pandas."""
    positions = {str(k + 1): k for k in range(len(names))}
    return any(positions.get(name, k) != k for k, name in enumerate(names))


def find_column(text: Text, names: Sequence[str], wanted: str | int) -> int:
    """The position of a column given by name, or by number from 1."""
    word = str(wanted).strip()
    if isinstance(wanted, str):
        for spelling in (str, str.casefold, simplified):
            found = [k for k, name in enumerate(names) if spelling(name) == spelling(word) != ""]
            if len(found) == 1:
                return found[0]
            if found:
                raise text.error(
                    f"{word!r} names several columns: {listing(names, found)}. Give its number."
                )
    only_a_name = isinstance(wanted, str) and _names_hide_numbers(names)
    if not only_a_name and re.fullmatch("[0-9]{1,9}", word) and 1 <= int(word) <= len(names):
        return int(word) - 1
    raise text.error(
        f"there is no column {wanted!r}.{suggestion(word, names)} "
        f"The columns are: {listing(names)}.{travel_time_hint(names) if _is_time(word) else ''}"
    )


def _is_time(name: str) -> bool:
    return any(map(_TIME.fullmatch, words(name)))

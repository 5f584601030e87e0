"""Names that are probably one node typed in two ways, which would cut a graph apart unseen."""

import unicodedata
from collections.abc import Sequence


def lookalike_note(names: Sequence[str]) -> str | None:
    """Point out two names that differ only in case, width, spacing or a final full stop."""
    if all(map(str.isdecimal, names)) and all(map(str.isascii, names)):
        return None
    first_with: dict[str, str] = {}
    for name in names:
        key = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")
        if (other := first_with.setdefault(key, name)) != name:
            return f"{other!r} and {name!r} are different nodes. If they are one, spell them alike."
    return None

"""Users' text in CSV cells, kept from being read by a spreadsheet as a formula."""

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def as_text(text: str) -> str:
    """Put an apostrophe before anything that a spreadsheet would evaluate."""
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def from_text(cell: str) -> str:
    """Undo `as_text`."""
    return cell.removeprefix("'")

"""How much memory SCIP needs for a model, known before it is built."""

# Peak sizes seen with SCIP 10 and PySCIPOpt 6, rounded up. The search tree comes on top.
_BASE_MB = 150
_MB_A_PAIR = 0.006
_MB_AN_ITEM = 0.04


def estimated_megabytes(model: str, items: int) -> int:
    """For a model on this many arcs or edges. The linearization has a variable for each pair."""
    pairs = items**2 if model == "ilp" else 0
    return round(_BASE_MB + _MB_AN_ITEM * items + _MB_A_PAIR * pairs)

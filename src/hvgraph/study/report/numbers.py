"""Ratios as the page shows them."""

import math

from hvgraph.study.analysis.claims.ratios import Ratio
from hvgraph.study.report.tables.display import significant

_SIGNS = {(False, False): "", (True, False): "≥ ", (False, True): "≤ ", (True, True): "≈ "}


def estimate(ratio: Ratio) -> str:
    if not ratio.instances:
        return "no data"
    return _SIGNS[ratio.may_be_higher, ratio.may_be_lower] + significant(ratio.value)


def interval(ratio: Ratio) -> str:
    low, high = ratio.interval
    if math.isnan(low):
        return ""
    return f"[{significant(low)}, {'∞)' if math.isinf(high) else significant(high) + ']'}"

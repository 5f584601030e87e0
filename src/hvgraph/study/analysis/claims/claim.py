"""A claim, and the evidence that bears on it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from hvgraph.study.analysis.claims.ratios import Ratio, Statistic
from hvgraph.study.analysis.claims.results import Results, View
from hvgraph.study.analysis.claims.rules import Above, AtMost, Within
from hvgraph.study.analysis.frames import PATHS, Study
from hvgraph.study.analysis.measures import WORK, Measure


@dataclass(frozen=True)
class Evidence:
    """The ratio that bears on one part of a claim, in one view."""

    part: str
    ratio: Ratio = field(default_factory=Ratio)
    sets: Mapping[str, Ratio] = field(default_factory=dict)  # the same ratio before pooling
    remark: str = ""
    decides: bool = True  # false if it is shown only for information
    size: tuple[str, int] | None = None  # type of graph and nodes, if the verdict has to name it


@dataclass(frozen=True)
class Claim:
    key: str
    source: str
    statement: str
    quantity: str  # what the ratio is, for readers
    rule: Above | AtMost | Within
    gather: Callable[[Results, View], Iterable[Evidence]]  # the same parts in every view
    measures: tuple[Measure, ...] = WORK  # the first that a run has decides
    statistics: tuple[Statistic, ...] = tuple(Statistic)  # the first decides
    depends_on_reading: bool = False
    caveat: str = ""  # on the verdict under the reading that fits best
    unit: str = "sets"  # what the `sets` of its evidence are
    study: Study = PATHS

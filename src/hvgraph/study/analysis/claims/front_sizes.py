"""Whether regenerated instances have fronts as large as those of Table 4.1."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from hvgraph.study.analysis.bootstrap import generator, resample_instances
from hvgraph.study.analysis.claims.claim import Claim, Evidence
from hvgraph.study.analysis.claims.ratios import Ratio, Statistic
from hvgraph.study.analysis.claims.results import Results, View
from hvgraph.study.analysis.claims.rules import SIMILAR, Within
from hvgraph.study.analysis.frames import FULL_SHARE, instance_sets, select
from hvgraph.study.analysis.measures import FRONT_SIZE
from hvgraph.study.analysis.published import INSTANCES_PER_SET, TABLE_4_1, Printed


def _gather(results: Results, view: View) -> Iterator[Evidence]:
    instances = select(results.instances, share=FULL_SHARE).dropna(subset="ef")
    for group in instance_sets(instances):
        if printed := TABLE_4_1.get((group.shape, FULL_SHARE)):
            sizes = group.rows(instances).set_index("instance")[view.measure.column]
            ratio = _against(printed, sizes, group.name)
            remark = f"Mean {sizes.mean():.2f} against {printed.mean:.2f}"
            differ = ratio.covers_printed is False
            remark += ", which differ beyond sampling error." if differ else "."
            yield Evidence(group.name, ratio, remark=remark)


def _against(printed: Printed, sizes: "pd.Series[int]", name: str) -> Ratio:
    if not sizes.any():
        return Ratio()
    resamples = resample_instances(np.sort(sizes.to_numpy(dtype=float)), stream=name)
    # A resample may hold only empty fronts, and 0 has no logarithm.
    ours = resamples.mean(axis=1).clip(min=1e-9)
    error = printed.sd / math.sqrt(INSTANCES_PER_SET)
    theirs = generator(f"thesis {name}").normal(printed.mean, error, ours.size)
    members = frozenset((name, instance) for instance in sizes.index)
    return Ratio(math.log(sizes.mean() / printed.mean), np.log(ours / theirs), members, printed=1)


FRONT_SIZES = Claim(
    key="front_sizes",
    source="Table 4.1",
    statement="The instances have about as many efficient paths as the thesis reports.",
    quantity=(
        "The ratio is our mean number of efficient paths divided by the thesis's, for each size "
        "of graph that it has. The interval includes the sampling error of the thesis's mean, "
        "which we take to be normal, with the spread that it prints."
    ),
    rule=Within(SIMILAR),
    gather=_gather,
    measures=(FRONT_SIZE,),
    statistics=(Statistic.MEAN,),
)

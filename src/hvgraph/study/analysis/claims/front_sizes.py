"""Whether regenerated instances have fronts as large as those of Table 4.1."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from hvgraph.study.analysis.claims.claim import Claim, Evidence, Results
from hvgraph.study.analysis.claims.ratios import Ratio, generator, resampled_means
from hvgraph.study.analysis.claims.rules import FRONT_SIZE, SIMILAR, Measure, Within
from hvgraph.study.analysis.frames import FULL_SHARE, instance_sets, select
from hvgraph.study.analysis.published import INSTANCES_PER_SET, TABLE_4_1, Printed


def _gather(results: Results, measure: Measure) -> Iterator[Evidence]:
    instances = select(results.instances, share=FULL_SHARE)
    for group in instance_sets(instances):
        if printed := TABLE_4_1.get((group.shape, FULL_SHARE)):
            sizes = select(instances, set=group.name)[measure.column]
            ratio = _against(printed, sizes, group.name)
            low, high = ratio.interval
            remark = f"Mean {sizes.mean():.2f} against {printed.mean:.2f}"
            remark += ", which differ beyond sampling error." if low > 1 or high < 1 else "."
            yield Evidence(group.name, ratio, remark=remark)


def _against(printed: Printed, sizes: "pd.Series[int]", name: str) -> Ratio:
    if not sizes.any():
        return Ratio()
    # A resample may hold only empty fronts, and 0 has no logarithm.
    ours = resampled_means(sizes, stream=name).clip(min=1e-9)
    error = printed.sd / math.sqrt(INSTANCES_PER_SET)
    theirs = generator(f"thesis {name}").normal(printed.mean, error, ours.size)
    return Ratio(math.log(sizes.mean() / printed.mean), np.log(ours / theirs), len(sizes))


FRONT_SIZES = Claim(
    key="front_sizes",
    source="Table 4.1",
    statement="The instances have about as many efficient paths as the thesis reports.",
    quantity=(
        "Our mean number of efficient paths over the thesis's, on each set of a size that it has. "
        "Its mean is a sample too, and is redrawn from a normal with its printed standard error."
    ),
    rule=Within(SIMILAR),
    gather=_gather,
    measures=(FRONT_SIZE,),
    why_not_both=(
        f"Judged on front sizes, to within a factor of {SIMILAR}; "
        "neither time nor label counts apply."
    ),
)

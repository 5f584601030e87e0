"""The thesis's claims, each judged by a stated rule on the results of a run."""

import pandas as pd

from hvgraph.study.analysis.claims.claim import Judgement
from hvgraph.study.analysis.claims.front_sizes import FRONT_SIZES
from hvgraph.study.analysis.claims.ilp import BRANCHING_BEATS_ILP, FASTER_THAN_ILP
from hvgraph.study.analysis.claims.pruning import BOTH_CONDITIONS, GAINS_GROW, MAIN_CONDITION
from hvgraph.study.analysis.claims.references import STRICT_REFERENCES

CLAIMS = (
    FRONT_SIZES,
    FASTER_THAN_ILP,
    MAIN_CONDITION,
    BOTH_CONDITIONS,
    STRICT_REFERENCES,
    GAINS_GROW,
    BRANCHING_BEATS_ILP,
)


def judge(runs: pd.DataFrame, instances: pd.DataFrame) -> list[Judgement]:
    """Judge every claim on frames read by `hvgraph.study.analysis.frames.load`."""
    return [claim.judge(runs, instances) for claim in CLAIMS]

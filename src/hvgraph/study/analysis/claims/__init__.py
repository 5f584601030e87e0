"""The thesis's claims, each judged by a stated rule on the results of a run."""

import pandas as pd

from hvgraph.study.analysis.claims.front_sizes import FRONT_SIZES
from hvgraph.study.analysis.claims.ilp import BRANCHING_BEATS_ILP, FASTER_THAN_ILP
from hvgraph.study.analysis.claims.judgement import Judgement, weigh
from hvgraph.study.analysis.claims.pruning import (
    BOTH_CONDITIONS,
    D1_ALONE,
    GAINS_GROW,
    MAIN_CONDITION,
)
from hvgraph.study.analysis.claims.references import STRICT_REFERENCES
from hvgraph.study.analysis.claims.results import Results
from hvgraph.study.analysis.frames import optima

__all__ = ["CLAIMS", "Judgement", "judge"]

CLAIMS = (
    FRONT_SIZES,
    FASTER_THAN_ILP,
    MAIN_CONDITION,
    D1_ALONE,
    BOTH_CONDITIONS,
    STRICT_REFERENCES,
    GAINS_GROW,
    BRANCHING_BEATS_ILP,
)


def judge(runs: pd.DataFrame, instances: pd.DataFrame) -> list[Judgement]:
    """Judge every claim. A study of the user's own methods is not about them."""
    if (runs["own"] != "").any():
        return []
    runs = optima(runs)
    studies = {claim.study.name: claim.study for claim in CLAIMS}
    results = {name: Results(study, runs, instances) for name, study in studies.items()}
    return [weigh(claim, results[claim.study.name]) for claim in CLAIMS]

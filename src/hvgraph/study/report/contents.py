"""What a run has data for, and so what its page shows."""

from dataclasses import replace

import pandas as pd

from hvgraph.study.analysis.claims import Judgement
from hvgraph.study.analysis.frames import FULL_SHARE, Study, optima, select
from hvgraph.study.report.figures import FIGURES
from hvgraph.study.report.tables import OF_A_STUDY, OF_THE_PREDICTION, Table
from hvgraph.study.report.tables.fronts import front_sizes
from hvgraph.study.report.tables.pruning import pruning_conditions
from hvgraph.study.report.tables.references import stricter_references
from hvgraph.study.running.records import Settings

_OF_A_REPRODUCTION = (
    *("prediction", "performance_profile"),
    *(*OF_THE_PREDICTION, "table_4_2_scanned", "table_4_3_scanned"),
)


def bears_on(judgement: Judgement, has_generated: bool) -> bool:
    """Whether the run has data on the claim. Of a user's files, only what counts towards it."""
    evidence = (each for its in judgement.evidence.values() for each in its)
    return any(each.ratio.instances for each in evidence if has_generated or each.decides)


def has_generated(instances: pd.DataFrame, config: Settings) -> bool:
    """Files may be given a type too, so only the config can tell."""
    sections = [each for each in config.values() if isinstance(each, dict)]
    entries = [entry for section in sections for entry in section.get("sets", [])]
    from_files = [entry["name"] for entry in entries if entry.keys() & {"folder", "downloads"}]
    return bool(((instances["type"] != "file") & ~instances["set"].isin(from_files)).any())


def shown_table(name: str, table: Table, runs: pd.DataFrame, is_thesis: bool) -> Table | None:
    """Outside a reproduction, a table of the thesis is shown only if its experiment was run."""
    if not table.rows or (name in _OF_A_REPRODUCTION and not is_thesis):
        return None
    if is_thesis or name not in OF_A_STUDY:
        return table
    build, study = OF_A_STUDY[name]
    if build is front_sizes:
        notes = [note for note in table.notes if not note.startswith("The thesis has no")]
        return replace(table, title=f"Instance sets for {study.problem}s", notes=notes)
    unpruned = _unpruned(runs, study)
    if build is stricter_references:
        return table if (unpruned["share"] < FULL_SHARE).any() else None
    if build is pruning_conditions and len(study.variants.keys() & set(runs["method"])) < 2:
        return None
    return None if unpruned.empty else table


def shows_figure(name: str, runs: pd.DataFrame, is_thesis: bool) -> bool:
    """Likewise. The comparison has a profile of its own, with every method."""
    plot = FIGURES[name]
    if not is_thesis:
        study = getattr(plot, "study", None)
        if name in _OF_A_REPRODUCTION or (study and _unpruned(runs, study).empty):
            return False
    return plot.has_data(runs)


def _unpruned(runs: pd.DataFrame, study: Study) -> pd.DataFrame:
    return select(optima(runs), study=study.name, method=study.baseline)

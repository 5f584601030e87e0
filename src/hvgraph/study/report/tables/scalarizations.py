"""How well k points by each scalarization cover the front."""

import pandas as pd

from hvgraph.study.analysis.frames import finished
from hvgraph.study.report.tables.display import milliseconds
from hvgraph.study.report.tables.records import rows_of
from hvgraph.study.report.tables.table import Line, Record, Table

_KEYS = ["set", "k", "scalarization"]
_MEANS = ("points", "unsupported", "share_of_best", "seconds")

SHARE_NOTE = (
    "A scalarization turns several costs into one number to optimise. Each was asked for k "
    "points of the front. Share is the hypervolume that they cover together, as a percentage "
    "of the most that any k points cover. The reference point is one unit beyond the front's "
    "worst value of each cost. Points counts the distinct points found, and Unsupported those "
    "that no weighted sum can find. All but the least share are means over a set's instances."
)
METHOD_NOTE = (
    "The hypervolume method has an advantage: it picks each point for what it adds to the "
    "share, and finds all k in one call. The others are solved k times, with parameters "
    "evenly spaced over the front's range."
)
GREEDY_NOTE = (
    "With more than two costs, the best k points are too hard to find. The k points that "
    "greedy selection takes from the whole front stand in for them, so a share may pass 100%."
)
STOPPED_NOTE = "Choices stopped by a limit are counted, and left out of the means."


def scalarization_comparison(choices: pd.DataFrame) -> Table:
    """A row for each set, k and scalarization, from `representations.csv`."""
    records = [
        {
            **dict(zip(_KEYS, keys, strict=True)),
            "instances": len(rows),
            "stopped": len(rows) - len(finished(rows)),
            **{f"{name}_mean": finished(rows)[name].mean() for name in _MEANS},
            "share_of_best_min": finished(rows)["share_of_best"].min(),
        }
        for keys, rows in choices.groupby(_KEYS, sort=False)
    ]
    means = (f"{name}_mean" for name in _MEANS)
    frame = pd.DataFrame(
        records, columns=[*_KEYS, "instances", "stopped", *means, "share_of_best_min"]
    )
    return Table.of(
        "The best k trade-offs by four scalarizations",
        frame,
        [_line(record) for record in rows_of(frame)],
        notes={
            SHARE_NOTE: True,
            GREEDY_NOTE: bool((choices["d"] > 2).any()),
            METHOD_NOTE: True,
            STOPPED_NOTE: bool(frame["stopped"].any()),
        },
        if_empty="No set of this run asks for representations.",
    )


def _line(record: Record) -> Line:
    line = {"Set": record["set"], "k": str(record["k"]), "Scalarization": record["scalarization"]}
    solved = record["stopped"] < record["instances"]
    measures = {
        "Mean share": f"{record['share_of_best_mean']:.1%}",
        "Least share": f"{record['share_of_best_min']:.1%}",
        "Points": f"{record['points_mean']:.1f}",
        "Unsupported": f"{record['unsupported_mean']:.1f}",
        "Time (ms)": milliseconds(record["seconds_mean"]),
    }
    line |= {heading: cell if solved else "" for heading, cell in measures.items()}
    return line | {"Stopped": str(record["stopped"] or "")}

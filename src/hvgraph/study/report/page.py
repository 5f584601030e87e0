"""`report.html`, one page that needs no network, with `claims.csv` and `run.json`."""

from base64 import b64encode
from functools import cache
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined

from hvgraph import __version__
from hvgraph.io.atomic import write_text
from hvgraph.study.analysis.bootstrap import RESAMPLES
from hvgraph.study.analysis.claims import judge, rules, sentences
from hvgraph.study.analysis.claims.export import to_csv
from hvgraph.study.analysis.claims.precomputation import precomputation_finding
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES
from hvgraph.study.analysis.clocks import doubts
from hvgraph.study.analysis.comparison import comparisons
from hvgraph.study.analysis.frames import PATHS, load, source_of
from hvgraph.study.report import contents, summary, verdicts
from hvgraph.study.report.figures import caption
from hvgraph.study.report.figures.comparison import comparison_plots
from hvgraph.study.report.names import COMPARISON, FIGURES, OF_ANY_METHODS, baselines
from hvgraph.study.report.provenance import Origin, provenance, to_json
from hvgraph.study.report.tables import read_texts
from hvgraph.study.report.tables.display import significant
from hvgraph.study.report.tables.prediction import speedup_finding

THESIS_TITLE = "Which claims of the thesis hold?"
# By file in templates/, in the order of a reproduction. Any other study begins with its methods.
SECTIONS = {
    "faults": "Wrong answers, crashes and hangs",
    "verdicts": "Verdicts",
    "explanation": "Why the times differ",
    "evidence": "Evidence",
    "introduction": "The problem",
    "tables": "Tables",
    "figures": "Figures",
    "comparison": "Methods compared",
    "provenance": "Provenance",
}
_UNFOLDED = ("table_4_", "table_ilp")  # in a reproduction: the experiments of the thesis


class Picture(NamedTuple):
    name: str
    caption: str
    base64: str


def write_page(raw: Path, folder: Path, origin: Origin, rebuilt: bool = False) -> None:
    """Write the page of the CSV files in `raw` to a folder that has their tables and figures."""
    runs_csv, instances_csv = raw / "runs.csv", raw / "instances.csv"
    read = cache(load)
    runs, instances, wishes = read(runs_csv), read(instances_csv), baselines(origin.config)
    all_judgements = judge(runs, instances)
    has_generated = contents.has_generated(instances, origin.config)
    judgements = [each for each in all_judgements if contents.bears_on(each, has_generated)]
    is_thesis = bool(judgements)
    finding = precomputation_finding(runs, instances) if is_thesis else None

    tables, figures = {}, []
    for name, table in read_texts(folder / "tables").items():
        source = read(source_of(name, runs_csv))
        if shown := contents.shown_table(name, table, source, is_thesis):
            tables[name] = shown
    for name in FIGURES:
        if contents.shows_figure(name, source := read(source_of(name, runs_csv)), is_thesis):
            figures.append(_picture(folder / "figures" / f"{name}.png", caption(name, source)))
    method_figures = [
        _picture(folder / "figures" / COMPARISON / f"{name}.png", plot.caption(runs))
        for name, plot in comparison_plots(runs, wishes, raw).items()
    ]
    method_tables = [tables.pop(name) for name in OF_ANY_METHODS if name in tables]
    predictors = tables.pop("table_predictors", None)
    speedups = tables.pop("table_speedup_predictions", None) if predictors else None
    prediction_figures = [each for each in figures if each.name == "prediction"]
    figures = [each for each in figures if each not in prediction_figures]
    faults, doubtful = summary.faults(runs), list(doubts(runs))
    standings = [] if is_thesis else list(summary.standings(comparisons(runs, wishes)))

    has = {"faults": faults, "introduction": is_thesis, "tables": tables, "figures": figures}
    has |= {"verdicts": judgements, "evidence": judgements, "comparison": method_tables}
    has["explanation"] = predictors
    order = SECTIONS if is_thesis else ("faults", "comparison", *SECTIONS)
    name = origin.config["name"]
    html = (
        _environment()
        .get_template("page.html")
        .render(
            name=name,
            title=origin.config.get("title")
            or (THESIS_TITLE if is_thesis else f"The study {name}"),
            is_thesis=is_thesis,
            sections={key: SECTIONS[key] for key in order if has.get(key, True)},
            doubts=doubtful,
            faults=faults,
            standings=standings,
            method_tables=method_tables,
            method_figures=method_figures,
            judgements=judgements,
            unjudged=len(all_judgements) - len(judgements),
            finding=finding,
            has_generated=has_generated,
            alternatives=verdicts.alternatives(judgements),
            predictors=predictors,
            speedups=speedups,
            speedup_finding=speedup_finding(runs) if speedups else None,
            prediction_figures=prediction_figures,
            tables=tables,
            folded=[name for name in tables if is_thesis and not name.startswith(_UNFOLDED)],
            figures=figures,
            provenance=provenance(runs, origin),
            rebuilt_by=__version__ if rebuilt else None,
        )
    )
    write_text(folder / "claims.csv", to_csv(all_judgements))
    lines = [*map(verdicts.summary_line, judgements), *filter(None, [finding])]
    closing = [*standings, *(each.line for each in faults), *doubtful]
    write_text(folder / "run.json", to_json(origin, verdicts=lines, summary=closing))
    write_text(folder / "report.html", html)


def _picture(file: Path, caption: str) -> Picture:
    return Picture(file.stem, caption, b64encode(file.read_bytes()).decode())


def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        estimate=verdicts.estimate,
        interval=verdicts.interval,
        span=verdicts.span,
        significant=significant,
    )
    environment.globals.update(
        rules=rules,
        sentences=sentences,
        MIN_INSTANCES=MIN_INSTANCES,
        RESAMPLES=RESAMPLES,
        READINGS=PATHS.readings,
    )
    return environment

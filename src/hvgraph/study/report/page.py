"""`report.html`, one page that needs no network, with `claims.csv` and `run.json`."""

from base64 import b64encode
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from hvgraph import __version__
from hvgraph.io.atomic import write_text
from hvgraph.study.analysis.bootstrap import RESAMPLES
from hvgraph.study.analysis.claims import judge, rules, sentences
from hvgraph.study.analysis.claims.export import to_csv
from hvgraph.study.analysis.claims.precomputation import precomputation_finding
from hvgraph.study.analysis.claims.ratios import MIN_INSTANCES
from hvgraph.study.analysis.frames import load, source_of
from hvgraph.study.report import numbers
from hvgraph.study.report.figures import caption
from hvgraph.study.report.provenance import Origin, provenance, to_json
from hvgraph.study.report.tables import build_table

OUTPUTS = ("report.html", "claims.csv", "run.json")
# By heading, in order. Each is a file in templates/.
SECTIONS = {
    "The problem": "introduction",
    "Verdicts": "verdicts",
    "Evidence": "evidence",
    "Tables": "tables",
    "Figures": "figures",
    "Provenance": "provenance",
}


class Picture(NamedTuple):
    name: str
    caption: str
    base64: str


def write_page(
    inputs: list[Path], outputs: list[Path], origin: Origin, rebuilt: bool = False
) -> None:
    runs_csv, instances_csv, *shown = inputs
    page, claims_csv, run_json = outputs
    runs, instances = load(runs_csv), load(instances_csv)
    judgements = judge(runs, instances)
    finding = precomputation_finding(runs, instances)
    read = cache(load)
    sources = {file: read(source_of(file.stem, runs_csv)) for file in shown}
    template = _environment().get_template("page.html")
    html = template.render(
        name=origin.config["name"],
        judgements=judgements,
        finding=finding,
        tables=[build_table(f.stem, sources[f], instances) for f in shown if f.suffix == ".csv"],
        figures=[_picture(f, sources[f]) for f in shown if f.suffix == ".png"],
        provenance=provenance(runs, origin),
        rebuilt_by=__version__ if rebuilt else None,
    )
    write_text(claims_csv, to_csv(judgements))
    lines = [*sentences.summary_lines(judgements), *filter(None, [finding])]
    write_text(run_json, to_json(origin, verdicts=lines))
    write_text(page, html)


def _picture(file: Path, runs: pd.DataFrame) -> Picture:
    return Picture(file.stem, caption(file.stem, runs), b64encode(file.read_bytes()).decode())


def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(estimate=numbers.estimate, interval=numbers.interval)
    environment.globals.update(
        rules=rules,
        sentences=sentences,
        MIN_INSTANCES=MIN_INSTANCES,
        RESAMPLES=RESAMPLES,
        SECTIONS=SECTIONS,
    )
    return environment

"""Studies whose jobs run in this process, which takes a fraction of Snakemake's time."""

import csv
from collections import defaultdict
from copy import deepcopy
from importlib import import_module
from pathlib import Path

import yaml
from project import ROOT
from snakemake.utils import update_config

from hvgraph.io.spreadsheet import from_text
from hvgraph.study.planning.config import checked
from hvgraph.study.planning.folder import ResultFolder
from hvgraph.study.planning.plan import Plan
from hvgraph.study.planning.stamps import STAGES
from hvgraph.study.running.records import write_record
from hvgraph.study.stages.cross_check import cross_check

INPUTS = {"make_instances": "instances", "enumerate_fronts": "fronts"}


def with_defaults(config, defaults):
    update_config(merged := deepcopy(defaults), config)
    return merged


def plan_of(overlay):
    """`overlay` is a mapping or its YAML."""
    overlay = yaml.safe_load(overlay) if isinstance(overlay, str) else overlay
    config = with_defaults(overlay, yaml.safe_load((ROOT / "config.yaml").read_text()))
    plan = Plan(checked(config, ROOT / "rules/config.schema.yaml"))
    list(plan.batches())
    return plan


def plan_for(methods, section="paths", entry=None, **more):
    overlay = {each: {"sets": []} for each in ("paths", "scaling", "trees")}
    overlay[section] = {
        "methods": ["auto", *methods],
        "front": "auto",
        "scip": {"ilp": 0, "conic": 0},
        "sets": [entry or {"name": "s", "type": "square", "n": 9, "instances": 1}],
    }
    overlay |= {"methods": methods, "shares": [100]}
    return plan_of(with_defaults(more, overlay | {"timing": {"processes": 1, "repeat_seconds": 0}}))


def run(job):
    files = {INPUTS[each.stage]: each.path for each in job.inputs if each.stage in INPUTS}
    if job.stage == "make_instances":
        table = job.each.table
        files = {"files": job.each.files(job.wildcards["batch"]), "table": table and table.file}
    elif job.stage == "time_method":
        files["references"] = [each.path for each in job.inputs[1:]]
        files["earlier"] = [each.path for each in job.earlier]
    module = import_module(f"{STAGES}.{job.stage}")
    made = getattr(module, job.stage)(**files, **job.settings)
    getattr(module, "write", write_record)(job.path, job.header, made)


def due_jobs(plan):
    folder = ResultFolder(plan)
    return [folder.as_run(job) for job in plan.jobs() if not folder.records(job)[0].exists()]


def rows_of(plan):
    """Run what is due, and return the rows of runs.csv."""
    for job in due_jobs(plan):
        run(job)
    assert not due_jobs(plan)
    cross_check(ResultFolder(plan), Path())
    with Path("runs.csv").open(encoding="utf-8") as text:
        return list(csv.DictReader(text))


def runs_of(plan):
    """The same rows, by method."""
    runs = defaultdict(list)
    for row in rows_of(plan):
        runs[from_text(row["method"])].append(row)
    return runs

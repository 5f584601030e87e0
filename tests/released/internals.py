"""All that these tests need from inside the package. When a module moves, only this file changes.

The other files here pin what was released, and only ever grow.
"""

import yaml
from project import ROOT
from snakemake.utils import update_config

from hvgraph.cli.app import app
from hvgraph.study.instances.store import read_instances
from hvgraph.study.planning.config import checked
from hvgraph.study.planning.plan import Plan
from hvgraph.study.running.records import read_record

__all__ = ["app", "planned_sets", "read_instances", "read_listing", "read_record"]

read_listing = read_record


def planned_sets(overlay):
    """The names of the sets that this file asks for over config.yaml. A wrong config raises."""
    config = yaml.safe_load((ROOT / "config.yaml").read_text(encoding="utf-8"))
    update_config(config, yaml.safe_load(overlay.read_text(encoding="utf-8")))
    plan = Plan(checked(config, ROOT / "rules/config.schema.yaml"))
    list(plan.batches())
    return set(plan.sets)

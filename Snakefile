# Reproduces Lourenço (2021). `snakemake --list-target-rules` describes the stages.

from pathlib import Path

from hvgraph.cli.studies.narration import narrator
from hvgraph.study.running.full_disk import disk_watch

disk_watch.follow(logger)
HERE = Path(workflow.basedir)


configfile: HERE / "config.yaml"


include: "rules/common.smk"
include: "rules/functions.smk"
include: "rules/instances.smk"
include: "rules/efficient_sets.smk"
include: "rules/timed_runs.smk"
include: "rules/scip_runs.smk"
include: "rules/representations.smk"
include: "rules/cross_check.smk"
include: "rules/presentation.smk"
include: "rules/report.smk"
include: "rules/partial.smk"
include: "rules/start.smk"


narrator.results = plan.results


rule all:
    default_target: True
    input:
        rules.tables.output,
        rules.figures.output,
        rules.report.output,

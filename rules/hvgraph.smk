# Every rule but `all`. Include this file if you have a rule of that name.


include: "common.smk"
include: "records.smk"
include: "summaries.smk"
include: "instances.smk"
include: "efficient_sets.smk"
include: "timed_runs.smk"
include: "scip_runs.smk"
include: "representations.smk"
include: "cross_check.smk"
include: "presentation.smk"
include: "partial.smk"
include: "upkeep.smk"
include: "start.smk"

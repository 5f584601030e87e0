# Reproduces Lourenço (2021). `snakemake --list-target-rules` describes the stages.


include: "rules/hvgraph.smk"


rule all:
    input:
        result("report.html"),
        expand(result("receipts/{stage}.json"), stage=SUMMARIES),

rule partial:
    """Tables from what has finished so far. It may run beside another Snakemake."""
    input:
        # It names no records, lest Snakemake wait for them, and so is due every time.
        unpack(lambda wildcards: due_unless(False, result("partial/runs.csv"))),
    output:
        runs=result("partial/runs.csv"),
        instances=result("partial/instances.csv"),
        representations=result("partial/representations.csv"),
        tables=expand(
            result("partial/tables/{name}.{form}"), name=TABLES, form=["csv", "md", "tex"]
        ),
    log:
        result("logs/partial.log"),
    localrule: True
    params:
        study=unrecorded(STUDY),
    script:
        "../scripts/partial_tables.py"

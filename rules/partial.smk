import time


rule partial:
    """Tables from what has finished so far. It may run beside another Snakemake."""
    output:
        result("partial/runs.csv"),
        result("partial/instances.csv"),
        result("partial/representations.csv"),
        expand(result("partial/tables/{name}.{form}"), name=TABLES, form=["csv", "md", "tex"]),
    log:
        log_of("partial"),
    localrule: True
    params:
        **unwatched(lambda: {"stage": "partial", "config": plan.config}),
        # It names no inputs, lest Snakemake wait for them, and so has to be due every time.
        asked_at=time.time(),
    shell:
        RUN_STAGE

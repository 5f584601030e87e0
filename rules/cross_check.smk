rule cross_check:
    """Check every run against its front, and gather all in runs.csv."""
    input:
        plan.files(stored.INSTANCES, stored.FRONTS, stored.REFERENCES),
        rules.timed_runs.input,
        rules.scip_runs.input,
        rules.representations.input,
    output:
        runs=result("runs.csv"),
        instances=result("instances.csv"),
        representations=result("representations.csv"),
        points=[result("points.csv")] if plan.has_fronts_as_task else [],
    log:
        log_of("cross_check"),
    localrule: True
    params:
        **unwatched(lambda: {"stage": "cross_check", "config": plan.config}),
        code=lambda wildcards: stored.code("cross_check"),
        rows=lambda wildcards: plan.selection(),
        kept=lambda wildcards: upgrade.selection(),
    shell:
        RUN_STAGE

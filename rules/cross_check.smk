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
    log:
        log_of("cross_check"),
    localrule: True
    params:
        settings=unwatched(lambda: {"stage": "cross_check", "config": plan.config}),
        code=stored.code("cross_check"),
        rows=plan.selection(),
        kept=upgrade.selection(),
    shell:
        # The plan lists the inputs, which could overflow a command line.
        RUN_STAGE.removesuffix(" --input {input:q}")

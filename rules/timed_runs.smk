rule timed_runs:
    """Time each method at each reference point."""
    input:
        plan.files(stored.TIMED),


rule time_method:
    input:
        result(stored.INSTANCES),
        result(stored.REFERENCES),
    output:
        result(stored.TIMED),
    log:
        log_of(stored.TIMED),
    params:
        settings=settings(plan.timed),
    shell:
        RUN_STAGE

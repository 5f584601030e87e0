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
    resources:
        mem_mb=asked("mem_mb", needs.timing, "method"),
        runtime=asked("runtime", needs.timing, "method"),
        slurm_extra=WHOLE_CORE,
    params:
        settings=settings(plan.timed),
    shell:
        RUN_STAGE

rule timed_runs:
    """Time each set's methods together, at each reference point."""
    input:
        upgrade.due(stored.TIMED),


rule time_method:
    input:
        result(stored.INSTANCES),
        reference_files,
    output:
        result(stored.TIMED),
    log:
        log_of(stored.TIMED),
    resources:
        mem_mb=asked("mem_mb", needs.timing, "part"),
        runtime=asked("runtime", needs.timing, "part"),
    params:
        **watched(plan.timed),
    shell:
        RUN_STAGE

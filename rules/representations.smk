rule representations:
    """Choose k points by each of four scalarizations."""
    input:
        upgrade.due(stored.REPRESENTATIONS),


rule choose_k_points:
    input:
        result(stored.INSTANCES),
        result(stored.FRONTS),
    output:
        result(stored.REPRESENTATIONS),
    log:
        log_of(stored.REPRESENTATIONS),
    resources:
        mem_mb=asked("mem_mb", needs.representing),
        runtime=asked("runtime", needs.representing),
    params:
        **watched(plan.representations),
    shell:
        RUN_STAGE

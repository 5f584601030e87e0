rule scip_runs:
    """Solve the integer programs, each under the cutoff."""
    input:
        upgrade.due(stored.SCIP, stored.TOO_LARGE),


rule run_scip:
    input:
        result(stored.INSTANCES),
    output:
        result(stored.SCIP),
    log:
        log_of(stored.SCIP),
    resources:
        mem_mb=asked("mem_mb", needs.scip, "method"),
        runtime=asked("runtime", needs.scip, "method"),
    params:
        **watched(plan.scip),
    shell:
        RUN_STAGE


rule record_too_large:
    input:
        result(stored.INSTANCES),
    output:
        result(stored.TOO_LARGE),
    log:
        log_of(stored.TOO_LARGE),
    localrule: True
    params:
        **watched(plan.scip),
    shell:
        RUN_STAGE

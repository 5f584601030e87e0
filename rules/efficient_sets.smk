rule efficient_sets:
    """Enumerate the front of each instance."""
    input:
        plan.files(stored.FRONTS),


rule reference_points:
    """Choose the reference point for each share of each front."""
    input:
        plan.files(stored.REFERENCES),


rule enumerate_fronts:
    input:
        result(stored.INSTANCES),
    output:
        result(stored.FRONTS),
    log:
        log_of(stored.FRONTS),
    resources:
        mem_mb=asked("mem_mb", needs.fronts),
        runtime=asked("runtime", needs.fronts),
    params:
        **watched(plan.fronts),
    shell:
        RUN_STAGE


rule choose_references:
    input:
        result(stored.FRONTS),
    output:
        result(stored.REFERENCES),
    log:
        log_of(stored.REFERENCES),
    localrule: True
    params:
        **watched(plan.references),
    shell:
        RUN_STAGE

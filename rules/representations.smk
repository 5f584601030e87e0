rule representations:
    """Choose k points by each of four scalarizations."""
    input:
        records_of("choose_k_points"),


rule choose_k_points:
    input:
        instances=input_of("choose_k_points", "make_instances"),
        fronts=input_of("choose_k_points", "enumerate_fronts"),
    output:
        choices=record("representations/{set}/{batch}.{stamp}.json"),
    log:
        result("logs/representations/{set}/{batch}.{stamp}.log"),
    resources:
        mem_mb=asked("mem_mb", estimates.representing),
        runtime=asked("runtime", estimates.representing),
    params:
        python=unrecorded(sys.executable),
        k=setting("choose_k_points", "k"),
        cutoff=setting("choose_k_points", "cutoff"),
        repeat_seconds=setting("choose_k_points", "repeat_seconds"),
    shell:
        "{params.python:q} -Pm hvgraph.study.stages choose_k_points --instances {input.instances:q}"
        " --fronts {input.fronts:q} --k {params.k} --cutoff {params.cutoff}"
        " --repeat-seconds {params.repeat_seconds} --output {output.choices:q} --log {log:q}"

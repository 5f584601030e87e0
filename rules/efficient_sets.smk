rule efficient_sets:
    """Enumerate the front of each instance."""
    input:
        records_of("enumerate_fronts"),


rule reference_points:
    """Choose the reference point for each share of each front."""
    input:
        records_of("choose_references"),


rule enumerate_fronts:
    input:
        instances=input_of("enumerate_fronts", "make_instances"),
    output:
        fronts=record("fronts/{set}/{batch}.{stamp}.json"),
    log:
        result("logs/fronts/{set}/{batch}.{stamp}.log"),
    resources:
        mem_mb=asked("mem_mb", estimates.fronts),
        runtime=asked("runtime", estimates.fronts),
    params:
        python=unrecorded(sys.executable),
        method=setting("enumerate_fronts", "method"),
        check_sums=setting("enumerate_fronts", "check_sums"),
    shell:
        "{params.python:q} -Pm hvgraph.study.stages enumerate_fronts --instances {input.instances:q}"
        " --method {params.method} --check-sums {params.check_sums}"
        " --output {output.fronts:q} --log {log:q}"


rule choose_references:
    input:
        fronts=input_of("choose_references", "enumerate_fronts"),
    output:
        references=record("references/{set}/{batch}/{share}.{stamp}.json"),
    log:
        result("logs/references/{set}/{batch}/{share}.{stamp}.log"),
    localrule: True
    params:
        python=unrecorded(sys.executable),
        position=setting("choose_references", "position"),
    shell:
        "{params.python:q} -Pm hvgraph.study.stages choose_references --fronts {input.fronts:q}"
        " --share {wildcards.share} --position {params.position}"
        " --output {output.references:q} --log {log:q}"

rule scip_runs:
    """Solve the integer programs, each under the cutoff."""
    input:
        records_of("run_scip", "record_too_large"),


rule run_scip:
    input:
        instances=input_of("run_scip", "make_instances"),
    output:
        run=record("scip/{set}/{batch}/{model}.{index}.{stamp}.json"),
    log:
        result("logs/scip/{set}/{batch}/{model}.{index}.{stamp}.log"),
    resources:
        mem_mb=asked("mem_mb", estimates.scip, "model"),
        runtime=asked("runtime", estimates.scip, "model"),
    params:
        python=unrecorded(sys.executable),
        model=setting("run_scip", "model"),
        reference=setting("run_scip", "reference"),
        cutoff=setting("run_scip", "cutoff"),
        memory_mb=setting("run_scip", "memory_mb"),
    shell:
        "HVGRAPH_SCIP_LOG={log:q} {params.python:q} -Pm hvgraph.study.stages run_scip"
        " --instances {input.instances:q} --index {wildcards.index} --model {params.model}"
        " --reference {params.reference} --cutoff {params.cutoff} --memory-mb {params.memory_mb}"
        " --output {output.run:q} --log {log:q}"


rule record_too_large:
    input:
        instances=input_of("record_too_large", "make_instances"),
    output:
        runs=record("scip/{set}/{batch}/{model}.too_large.{stamp}.json"),
    log:
        result("logs/scip/{set}/{batch}/{model}.too_large.{stamp}.log"),
    localrule: True
    params:
        python=unrecorded(sys.executable),
        model=setting("record_too_large", "model"),
        reference=setting("record_too_large", "reference"),
        cutoff=setting("record_too_large", "cutoff"),
        memory_mb=setting("record_too_large", "memory_mb"),
    shell:
        "{params.python:q} -Pm hvgraph.study.stages record_too_large --instances {input.instances:q}"
        " --model {params.model} --reference {params.reference} --cutoff {params.cutoff}"
        " --memory-mb {params.memory_mb} --output {output.runs:q} --log {log:q}"

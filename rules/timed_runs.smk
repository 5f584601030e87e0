rule timed_runs:
    """Time each set's methods together, at each reference point."""
    input:
        records_of("time_method"),


rule time_method:
    input:
        instances=input_of("time_method", "make_instances"),
        references=input_of("time_method", "choose_references"),
    output:
        runs=record("timed/{set}/{batch}/{part}.{stamp}.json"),
    log:
        result("logs/timed/{set}/{batch}/{part}.{stamp}.log"),
    resources:
        mem_mb=asked("mem_mb", estimates.timing, "part"),
        runtime=asked("runtime", estimates.timing, "part"),
    params:
        python=unrecorded(sys.executable),
        part=setting("time_method", "part"),
        methods=setting("time_method", "methods"),
        task=setting("time_method", "task"),
        cutoff=setting("time_method", "cutoff"),
        repeat_seconds=setting("time_method", "repeat_seconds"),
        processes=setting("time_method", "processes"),
        earlier=earlier_records,
        keep_finished=setting("time_method", "keep_finished"),
    shell:
        "{params.python:q} -Pm hvgraph.study.stages time_method --instances {input.instances:q}"
        " --references {input.references:q} --part {params.part} --methods {params.methods:q}"
        " --task {params.task} --cutoff {params.cutoff} --repeat-seconds {params.repeat_seconds}"
        " --processes {params.processes} --earlier {params.earlier:q}"
        " --keep-finished {params.keep_finished} --output {output.runs:q} --log {log:q}"

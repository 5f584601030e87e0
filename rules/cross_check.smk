HAS_POINTS = any(each.task == "front" for each in plan.sets.values())


rule cross_check:
    """Check every run against its front, and gather all in runs.csv."""
    input:
        until_current("cross_check", records=records_of()),
    output:
        runs=result("runs.csv"),
        instances=result("instances.csv"),
        representations=result("representations.csv"),
        points=[result("points.csv")] if HAS_POINTS else [],
        receipt=result("receipts/cross_check.json"),
    log:
        result("logs/cross_check.log"),
    localrule: True
    params:
        study=unrecorded(STUDY),
        stamp=lambda wildcards: stamp_of("cross_check"),
    script:
        "../scripts/cross_check.py"


if rules.cross_check.output.runs != result("runs.csv"):
    raise WorkflowError("The module hvgraph cannot take a prefix. Set `name` in its config.")

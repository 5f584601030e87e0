HAS_POINTS = any(each.task == "front" for each in plan.sets.values())


rule cross_check:
    """Check every run against its front, and gather all in runs.csv."""
    input:
        records=lambda wildcards: [*map(ancient, records_of()(wildcards))],
        due=if_outdated("cross_check"),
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
        study=lambda wildcards, output: STUDY,
        stamp=lambda wildcards: stamp_of("cross_check"),
    script:
        "../scripts/cross_check.py"

from hvgraph.study.running.records import digest

# These change no result, so the report neither shows nor watches them.
UNSHOWN = ("download", "cluster")
SHOWN_CONFIG = {key: value for key, value in plan.config.items() if key not in UNSHOWN}


rule report:
    """One page: faults, verdicts, tables and figures, as far as the run has data for them."""
    input:
        rules.cross_check.output.runs,
        rules.cross_check.output.instances,
        expand(result("tables/{name}.csv"), name=TABLES),
        expand(result("figures/{name}.png"), name=FIGURES),
        rules.figures.output.comparison,
    output:
        page=captioned("report.html", "Verdicts"),
        claims=captioned("claims.csv", "Verdicts"),
        origin=result("run.json"),
        sources=[directory(result("sources"))] if plan.config.get("methods") else [],
    log:
        log_of("report"),
    localrule: True
    params:
        # Moving the project reruns nothing, and nor does a commit: the job looks that up itself.
        **unwatched(lambda: {"stage": "report", "config": SHOWN_CONFIG, "project": str(HERE)}),
        config=digest(SHOWN_CONFIG),
        code=lambda wildcards: stored.code("report"),
        templates=report_templates(),
    shell:
        RUN_STAGE

from hvgraph.study.report.names import COMPARISON, FIGURES, TABLES, TEXTS


report: "captions/workflow.rst"


rule tables:
    """The tables of the thesis, their counterparts for trees, and ours."""
    input:
        until_current(
            "tables",
            runs=result("runs.csv"),
            instances=result("instances.csv"),
            representations=result("representations.csv"),
        ),
    output:
        csv=[captioned(f"tables/{name}.csv", "Tables") for name in TABLES],
        others=expand(result("tables/{name}.{form}"), name=TABLES, form=["md", "tex"]),
        texts=result(f"tables/{TEXTS}"),
        receipt=result("receipts/tables.json"),
    log:
        result("logs/tables.log"),
    localrule: True
    params:
        baselines=baselines(STUDY),
        stamp=lambda wildcards: stamp_of("tables"),
    script:
        "../scripts/write_tables.py"


rule figures:
    """The figures of the thesis, and ours, each with its caption as text."""
    input:
        until_current(
            "figures",
            runs=result("runs.csv"),
            representations=result("representations.csv"),
            points=[result("points.csv")] if HAS_POINTS else [],
        ),
    output:
        png=[captioned(f"figures/{name}.png", "Figures") for name in FIGURES],
        others=expand(result("figures/{name}.{form}"), name=FIGURES, form=["pdf", "txt"]),
        comparison=report(
            directory(result(f"figures/{COMPARISON}")),
            patterns=["{name}.png"],
            caption="captions/comparison.rst",
            category="Methods compared",
        ),
        receipt=result("receipts/figures.json"),
    log:
        result("logs/figures.log"),
    localrule: True
    params:
        baselines=baselines(STUDY),
        stamp=lambda wildcards: stamp_of("figures"),
    script:
        "../scripts/draw_figures.py"


rule report:
    """One page: faults, verdicts, tables and figures, as far as the run has data for them."""
    input:
        until_current(
            "report",
            runs=result("runs.csv"),
            tables=result(f"tables/{TEXTS}"),
            figures=result("receipts/figures.json"),
        ),
    output:
        page=captioned("report.html", "Verdicts"),
        claims=captioned("claims.csv", "Verdicts"),
        origin=result("run.json"),
        sources=[directory(result("sources"))] if STUDY.get("methods") else [],
        receipt=result("receipts/report.json"),
    log:
        result("logs/report.log"),
    localrule: True
    params:
        study=unrecorded(STUDY),
        project=unrecorded(HVGRAPH),
        stamp=lambda wildcards: stamp_of("report"),
    script:
        "../scripts/write_report.py"

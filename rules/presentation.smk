from importlib.resources import files as package_files

from hvgraph.study.running.records import digest

TABLES = ["table_4_1", "table_4_2", "table_4_3", "table_ilp"]
TABLES += ["table_5_1", "table_5_2", "table_5_3", "table_ilp_trees", "table_scalarizations"]
FIGURES = [*(f"figure_4_{number}" for number in range(1, 7)), "performance_profile", "scaling"]
FIGURES += ["figure_5_1", "figure_5_2", "scalarizations"]

# Where downloads come from changes no result, so the report neither shows nor watches it.
SHOWN_CONFIG = {key: value for key, value in plan.config.items() if key != "download"}


report: "captions/workflow.rst"


def captioned(file, category):
    """An output for `snakemake --report`, with the caption that is named after it."""
    return report(result(file), caption=f"captions/{Path(file).stem}.rst", category=category)


def report_templates():
    folder = package_files("hvgraph") / "study" / "report" / "templates"
    files = [file for file in folder.iterdir() if file.name.endswith((".html", ".css"))]
    return digest({file.name: file.read_text(encoding="utf-8") for file in files})


rule tables:
    """Tables 4.1 to 4.3 and the comparison with SCIP, and their counterparts for trees."""
    input:
        rules.cross_check.output,
    output:
        expand(result("tables/{name}.{form}"), name=TABLES, form=["md", "tex"]),
        csv=[captioned(f"tables/{name}.csv", "Tables") for name in TABLES],
    log:
        log_of("tables"),
    localrule: True
    params:
        settings=code_of("tables"),
    shell:
        RUN_STAGE


rule figures:
    """The figures of the thesis, and ours."""
    input:
        rules.cross_check.output,
    output:
        expand(result("figures/{name}.pdf"), name=FIGURES),
        png=[captioned(f"figures/{name}.png", "Figures") for name in FIGURES],
    log:
        log_of("figures"),
    localrule: True
    params:
        settings=code_of("figures"),
    shell:
        RUN_STAGE


rule report:
    """One page: a verdict on each claim, the tables, the figures and their provenance."""
    input:
        rules.cross_check.output.runs,
        rules.cross_check.output.instances,
        expand(result("tables/{name}.csv"), name=TABLES),
        expand(result("figures/{name}.png"), name=FIGURES),
    output:
        page=captioned("report.html", "Verdicts"),
        claims=captioned("claims.csv", "Verdicts"),
    log:
        log_of("report"),
    localrule: True
    params:
        # Moving the project reruns nothing, and nor does a commit: the job looks that up itself.
        settings=unwatched(
            lambda: {"stage": "report", "config": SHOWN_CONFIG, "project": str(HERE)}
        ),
        config=digest(SHOWN_CONFIG),
        code=stored.code("report"),
        templates=report_templates(),
    shell:
        RUN_STAGE

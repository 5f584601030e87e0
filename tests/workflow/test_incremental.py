"""What Snakemake plans after each kind of change."""

import ast
import os
import time

import pytest
from project import Project, unstamped

AGGREGATES = {
    "runs.csv",
    "instances.csv",
    "representations.csv",
    "tables",
    "figures",
    "report.html",
    "claims.csv",
    "run.json",
}
REPORT = {"report.html", "claims.csv", "run.json"}


def stages(planned):
    return {file.split("/")[0] for file in planned}


def work(planned):
    """The planned files but for the aggregates, which must all follow."""
    assert stages(planned) >= AGGREGATES
    return {file for file in planned if file.split("/")[0] not in AGGREGATES}


def made(project, *patterns):
    results = project.folder / "results/smoke"
    found = {
        unstamped(file.relative_to(results)) for each in patterns for file in results.glob(each)
    }
    assert found
    return found


def edit(project, file):
    with (project.folder / "src/hvgraph" / file).open("a") as source:
        source.write("\nEDITED = True\n")


def test_nothing_and_a_touch_rerun_nothing(finished):
    assert finished.planned() == set()
    later = time.time() + 60
    for pattern in ("src/**/*.py", "scripts/*", "rules/*", "Snakefile", "config.yaml"):
        for file in finished.folder.glob(pattern):
            os.utime(file, (later, later))
    finished.overlay = {"download": {"mirror": "elsewhere"}}
    assert finished.planned() == set()


def test_comments_docstrings_and_formatting_rerun_nothing(finished):
    for file in finished.folder.glob("src/**/*.py"):
        reformatted = ast.unparse(ast.parse(file.read_text()))
        file.write_text(f'# A comment.\n{reformatted}\n"""\nfrom hvgraph.gone import this\n"""\n')
    for pattern in ("scripts/*.py", "rules/*.smk", "Snakefile", "config.yaml"):
        for file in finished.folder.glob(pattern):
            file.write_text(f"# A comment.\n{file.read_text()}")
    assert finished.planned() == set()

    edit(finished, "errors.py")
    assert work(finished.planned()) >= made(finished, "scip/*/*/*", "timed/*/*/*")


@pytest.mark.parametrize(
    ("file", "stage"),
    [("study/report/figures/style.py", "figures"), ("study/report/tables/ilp.py", "tables")],
)
def test_presentation_code_reruns_its_own_stage_and_the_report(finished, file, stage):
    edit(finished, file)
    assert stages(finished.planned()) == {stage, *REPORT}


def test_pruning_code_retimes_the_sets_that_prune(finished):
    edit(finished, "solvers/thesis/conditions.py")
    assert work(finished.planned()) == made(
        finished, "timed/square-16/*/*", "timed/trees-complete-4/*/*", "timed/dimensions-*/*/*"
    )


def test_timing_code_reruns_the_timed_runs(finished):
    edit(finished, "study/timing/rounds.py")
    assert work(finished.planned()) == made(finished, "timed/*/*/*", "representations/*/*")


@pytest.mark.parametrize(
    ("file", "also"),
    [
        ("solvers/thesis/label_setting.py", set()),
        ("solvers/paths/queue.py", {"representations"}),
        ("solvers/paths/many_costs/oracle.py", {"representations"}),
    ],
)
def test_no_search_code_reruns_scip(finished, file, also):
    edit(finished, file)
    assert stages(work(finished.planned())) == {"fronts", "references", "timed"} | also


def test_branch_and_bound_code_reruns_only_the_sets_that_run_it(finished):
    edit(finished, "solvers/thesis/branch_and_bound.py")
    with_its_fronts = ("[ft]*/dimensions-trees-*/**/*.json", "references/dimensions-trees-*/*/*")
    assert work(finished.planned()) == made(
        finished, "timed/trees-complete-4/*/*", *with_its_fronts
    )


def test_wider_limits_rerun_no_run_that_ended_within_the_old_ones(finished):
    finished.overlay = {"scip": {"cutoff": 7200, "memory_mb": 8000}, "timing": {"cutoff": 61}}
    assert work(finished.planned()) == set()


def test_the_text_of_a_rule_and_display_code_rerun_nothing(finished):
    for file in finished.folder.glob("rules/*.smk"):
        file.write_text(file.read_text().replace(" --output ", "  --output "))
    for file in ("model/display.py", "api/result.py", "plot/scene.py", "study/stages/__main__.py"):
        edit(finished, file)
    assert finished.planned() == set()


def test_model_code_reruns_only_scip(finished):
    edit(finished, "solvers/thesis/integer_programs.py")
    assert work(finished.planned()) == made(finished, "scip/*/*/*")


def test_more_instances_are_only_new_work(finished):
    finished.overlay = {"instances": 5}
    planned = work(finished.planned())
    assert "timed/square-16/3-4/0-1.json" in planned
    assert "timed/trees-complete-4/3-4/0-3.json" in planned
    assert all("/3-4" in file for file in planned)


def test_fewer_instances_only_leave_the_tables(finished):
    finished.overlay = {"instances": 2}
    assert work(finished.planned()) == set()
    finished.run("cross_check")
    assert {run["instance"][-2:] for run in finished.rows("runs.csv")} == {"/0", "/1"}


def test_a_new_set_is_only_new_work(finished):
    sets = finished.preset()["paths"]["sets"]
    finished.overlay = {"paths": {"sets": [{"type": "square", "n": 9}, *sets]}}
    assert {file.split("/")[1] for file in work(finished.planned())} == {"square-9"}


def test_a_new_method_retimes_those_beside_it_and_nothing_else(finished):
    trees = finished.preset()["trees"]["sets"]
    trees[1]["methods"].append("branch")
    finished.overlay = {"trees": {"sets": trees}}
    assert work(finished.planned()) == made(finished, "timed/trees-square-9/*/*")


def test_a_new_share_retimes_its_sets_and_nothing_else(finished):
    finished.overlay = {"shares": [100, 50, 25]}
    like_50 = made(finished, "references/*/*/50.*", "timed/[rs][aq]*/*/*")
    assert work(finished.planned()) == {
        file.replace("50.json", "25.json") for file in like_50 if "trees" not in file
    }


def test_the_seed_reruns_all_that_is_generated(finished):
    finished.overlay = {"seed": 1}
    everything = made(
        finished,
        "instances/*/*",
        "fronts/*/*",
        "representations/*/*",
        "references/*/*/*",
        "[ts]*/*/*/*",
    )
    assert work(finished.planned()) == everything


def test_a_changed_file_reruns_only_its_own_jobs_even_with_an_old_date(tmp_path):
    project = Project.fresh(tmp_path)
    (tmp_path / "graphs").mkdir()
    first, second = tmp_path / "graphs/a.gr", tmp_path / "graphs/b.gr"
    for file in (first, second):
        file.write_text("p sp 2 2\na 1 2 1 5\na 1 2 5 1\n")
    project.only({"name": "mine", "folder": "graphs", "batch": 1})
    project.run("cross_check")

    first.touch()
    project.overlay["seed"] = 1
    assert project.planned("cross_check") == set()

    second.write_text("p sp 2 2\na 1 2 1 9\na 1 2 5 1\n")
    os.utime(second, (0, 0))
    assert all("/b.gr" in file for file in work(project.planned()))
    project.run("cross_check")
    assert [run["value"] for run in project.rows("runs.csv")] == ["5", "9"]

    first.unlink()
    project.run("cross_check")
    assert [run["instance"] for run in project.rows("runs.csv")] == ["mine/b.gr:1-2"]


@pytest.mark.parametrize(
    "file", ["study/analysis/claims/rules.py", "study/report/templates/page.html"]
)
def test_report_code_reruns_only_the_report(finished, file):
    edit(finished, file)
    assert finished.planned() == REPORT

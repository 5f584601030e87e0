import csv
import json
import re
import subprocess
import sys

import pytest
from synthetic_runs import SyntheticRuns, thesis_like

from hvgraph.io.atomic import write_text
from hvgraph.study.analysis.claims import CLAIMS
from hvgraph.study.report import page as report
from hvgraph.study.report.provenance import commit, present_origin
from hvgraph.study.report.tables import TABLES, write_tables


@pytest.fixture
def page_of(tmp_path, monkeypatch):
    monkeypatch.setattr(report, "FIGURES", ["prediction", "performance_profile"])
    monkeypatch.setattr(report, "comparison_plots", lambda *_: {})
    for each in report.FIGURES:
        write_text(tmp_path / f"figures/{each}.png", "PNG")

    def render(study, name="trial"):
        write_tables({each: tmp_path / "tables" / each for each in TABLES}, *study.write(tmp_path))
        report.write_page(tmp_path, tmp_path, present_origin({"name": name}, tmp_path))
        return (tmp_path / "report.html").read_text(encoding="utf-8")

    return render


def test_the_page_opens_with_verdicts_and_needs_no_network(page_of, tmp_path):
    page = page_of(thesis_like(10))
    assert re.findall(r"<h2>(.*)</h2>", page) == list(report.SECTIONS.values())[1:]
    assert page.index('id="verdicts"') < page.index('id="prediction"') < page.index('id="evidence"')
    assert all(
        link.startswith(("#", "data:")) for link in re.findall(r'(?:src|href)="(.*?)"', page)
    )
    explanation = page.partition('id="explanation"')[2].partition('id="evidence"')[0]
    assert "It misses the mean speedups" in explanation
    assert "13 terms tried" in explanation and page.count("13 terms tried") == 1
    assert "regenerated" in page
    assert "not a git checkout" in page
    assert "CPU models" not in page
    with (tmp_path / "claims.csv").open(encoding="utf-8") as text:
        wholes = [row for row in csv.DictReader(text) if not row["part"]]
    assert {row["claim"] for row in wholes} == {claim.key for claim in CLAIMS}
    summary = page.partition('id="evidence"')[0]
    shown = [row["verdict"] for row in wholes if f'href="#{row["claim"]}"' in summary]
    assert re.findall(r'class="badge (\w+)"', summary) == shown
    assert "more of the thesis's claims" in summary and "branch and bound is faster" not in page


def test_ratios_across_cpu_models_are_flagged(page_of):
    study = thesis_like(10)
    for run in study.runs:
        if (run["set"], run["method"]) == ("square-81", "label-d1"):
            run["cpu"] = "Other"
    page = page_of(study)
    assert "Runs on square-81 were timed on more" in page


def test_a_study_of_a_users_heuristic_has_no_verdict_on_the_thesis(page_of, tmp_path):
    study = thesis_like(10).add_runs("mine", [1] * 10, own="python", exact=False)
    page = page_of(study)
    assert not re.search('class="badge|Our own finding|id="prediction"', page)
    assert json.loads((tmp_path / "run.json").read_text())["verdicts"] == []
    assert len((tmp_path / "claims.csv").read_text().splitlines()) == 1


def test_users_text_stays_text(page_of):
    name = "<i>{{ 6 * 7 }}</i>"
    study = SyntheticRuns().add_set(name, ("file", 9, 20), [2])
    page = page_of(study.add_runs("ilp", [{"seconds": 1, "cpu": name, "host": name}]), name)
    assert "<i>" not in page
    assert "&lt;i&gt;{{ 6 * 7 }}&lt;/i&gt;" in page


def test_a_run_without_results_shows_none(page_of):
    assert re.findall(r"<h2>(.*)</h2>", page_of(SyntheticRuns())) == ["Provenance"]


def test_only_the_projects_own_commit_is_named(tmp_path):
    git = ["git", "-C", tmp_path, "-c", "user.name=A", "-c", "user.email=a@example.org"]
    subprocess.run([*git, "init", "-q"], check=True)
    assert commit(tmp_path) is None
    subprocess.run([*git, "commit", "-q", "--allow-empty", "-m", "Start"], check=True)
    assert re.fullmatch("[0-9a-f]{40,}", commit(tmp_path))
    (tmp_path / "unpacked").mkdir()
    assert commit(tmp_path / "unpacked") is None


def test_the_report_loads_no_solver():
    solvers = {"numba", "pyscipopt", "hvgraph.solvers.search", "hvgraph.solvers.thesis"}
    check = f"import sys, hvgraph.study.stages.report; assert not {solvers} & sys.modules.keys()"
    subprocess.run([sys.executable, "-c", check], check=True)

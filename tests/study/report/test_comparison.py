"""The report of a study with any methods, ours or a user's."""

import csv
import json
import re
from pathlib import Path

import pytest
import yaml
from drawn import steps
from matplotlib.colors import to_hex
from project import ROOT
from synthetic_runs import SyntheticRuns, cut_off

from hvgraph.errors import InputError
from hvgraph.study.analysis.frames import load
from hvgraph.study.finished import rebuild
from hvgraph.study.finished.run import opened
from hvgraph.study.planning.config import checked
from hvgraph.study.report.figures import FIGURES, build_figure, style
from hvgraph.study.report.figures.comparison import comparison_plots
from hvgraph.study.report.names import baselines
from hvgraph.study.report.provenance import Origin, to_json
from hvgraph.study.report.tables import TABLES, build_table

MARKUP = "=_<i>$\\x{$ & ../%"
WRONG = {"status": "wrong", "seconds": 1e-6, "fault": "No <path>.", "output": "\x1b[1m<script>"}
CRASH = {"status": "error", "seconds": 1e-6, "fault": "It crashed."}


def found(share, seconds=0.5):
    status = "feasible" if share else "infeasible"
    return {"status": status, "seconds": seconds, "share_of_optimum": share}


def users_study(name="mine", shape=("file", 9, 20), study=None):
    runs = SyntheticRuns().add_set("towns", shape, [None] * 12, shares=(100,), study=study)
    runs.add_runs("label-d12", [1] * 12, precompute=3)
    runs.add_runs(name, [1, 4] * 6, own="python")
    right = [{"seconds": 8, "reported_seconds": 0.1}] * 3
    runs.add_runs("theirs", [*right, WRONG, CRASH, cut_off(fault="It hung.")], own="command")
    answers = [found(1), found(0.5), found(0, 99), WRONG, {"status": "infeasible", "seconds": 0.5}]
    return runs.add_runs("greedy", answers, own="python", exact=False)


@pytest.fixture
def frames(tmp_path):
    return lambda study: [load(file) for file in study.write(tmp_path)]


def rows(name, frames, **config):
    return build_table(name, *frames, baselines=baselines(config)).frame.set_index("method")


def test_only_right_answers_are_counted_and_timed(frames):
    table = rows("table_methods", frames(users_study()))
    assert table["solved"].to_dict() == {"label-d12": 12, "mine": 12, "theirs": 3, "greedy": 0}
    assert table["total_seconds_mean"].tolist() == [4, 2.5, 8, 0.5]
    theirs = table.loc["theirs", ["cut_off", "wrong", "errors", "reported_seconds_mean"]]
    assert theirs.tolist() == pytest.approx([1, 1, 1, 0.1])


def test_speedups_are_in_total_time_and_have_an_interval_only_with_enough_instances(frames):
    table = rows("table_speedups", frames(users_study()))
    assert table["speedup_pairs"].to_dict() == {"mine": 12, "theirs": 3}
    assert table["speedup_geomean"].tolist() == pytest.approx([2, 0.5])
    assert 1 < table.loc["mine", "speedup_low"] < 2 < table.loc["mine", "speedup_high"] < 4
    assert table["speedup_low"].isna().tolist() == [False, True]
    assert table.loc["mine", ["speedup_min", "speedup_max", "faster"]].tolist() == [1, 4, 6]


@pytest.mark.parametrize(
    ("config", "baseline"),
    [
        ({"baseline": "mine"}, "mine"),
        ({"baseline": "mine", "paths": {"baseline": "theirs"}}, "theirs"),
        ({"baseline": "branch", "paths": {"methods": ["mine", "label-d12"]}}, "mine"),
        ({"paths": {"methods": ["greedy", "label-d12"]}}, "label-d12"),
    ],
)
def test_the_baseline_is_the_chosen_or_the_first_exact_method(frames, config, baseline):
    assert set(rows("table_speedups", frames(users_study()), **config)["baseline"]) == {baseline}


def test_a_baseline_that_is_not_run_is_refused():
    config = yaml.safe_load((ROOT / "config.yaml").read_text()) | {"baseline": "lable"}
    with pytest.raises(InputError, match="baseline is 'lable', not one of"):
        checked(config, ROOT / "rules/config.schema.yaml")


def test_a_heuristic_is_scored_with_its_misses_and_without_its_wrong_answers(frames):
    row = rows("table_heuristics", frames(users_study())).loc["greedy"]
    columns = ["scored", "share_of_optimum_mean", "at_optimum", "found_nothing", "speedup_geomean"]
    assert row[columns].tolist() == pytest.approx([3, 0.5, 1, 1, 8])


def test_the_figures_show_limits_and_leave_out_faults(frames):
    runs, _ = frames(users_study("_mine"))
    plots = comparison_plots(runs, {}, Path())
    scatter = plots["scatter-paths-theirs"]
    (marks,) = scatter.draw(runs).axes[0].collections
    *solved, stopped = marks.get_offsets().round(6).tolist()
    assert solved == [[4000, 8000]] * 3
    assert stopped[1] > 8000
    assert "a wrong answer or an error: 2." in scatter.caption(runs)
    profile = plots["profile-paths"].draw(runs)
    assert [text.get_text() for text in profile.legends[0].texts] == [
        "label-d12",
        "_mine",
        "theirs",
    ]
    assert max(steps(profile.axes[0])["theirs"].values()) == 0.5
    assert to_hex(profile.axes[0].lines[2].get_color()) == to_hex(marks.get_edgecolor()[0])


def test_a_dozen_methods_look_apart_and_have_files_of_their_own(frames):
    study = SyntheticRuns().add_set("towns", ("file", 9, 20), [2])
    for name in ["base", "a/b", "a b", "A-B", "é", "..", *"uvwxyz"]:
        study.add_runs(name, [1], own="python")
    runs, _ = frames(study)
    looks = style.looks(style.with_places(runs)).values()
    assert len({look.colour for look in looks}) == len({look.marker for look in looks}) == 12
    stems = {stem.lower() for stem in comparison_plots(runs, {}, Path())}
    assert len(stems) == 12 and all(re.fullmatch("[a-z0-9-]+", stem) for stem in stems)


@pytest.mark.parametrize("study", ["paths", "scaling", "dimensions"])
def test_the_other_tables_and_figures_bear_own_methods_and_skipped_fronts(frames, study):
    runs, instances = frames(
        users_study(shape=("square", 49, 168), study=study).add_runs("label", [5])
    )
    for name in set(TABLES) - {"table_scalarizations"}:
        assert "nan" not in str(build_table(name, runs, instances).rows)
    for name in FIGURES.keys() - {"scalarizations"}:
        if FIGURES[name].has_data(runs):
            assert "greedy" not in str(build_figure(name, runs).legends[0].texts)


def test_the_page_is_about_the_study_and_users_text_stays_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(rebuild, "FIGURES", [])  # drawing is slow
    Path("run").mkdir()
    users_study(MARKUP).write(Path("run"))
    Path("run/run.json").write_text(to_json(Origin({"name": "a", "title": MARKUP}, None, {})))
    with opened(Path("run")) as run:
        lines = rebuild.rebuild(run, Path("new"))

    page = Path("new/report.html").read_text(encoding="utf-8")
    assert re.findall(r'<section id="(\w+)', page) == [
        "faults",
        "comparison",
        "tables",
        "provenance",
    ]
    words = re.sub(r"<style>.*</style>|base64,[^\"]*", "", page, flags=re.S)
    assert not re.search(r"thesis|regenerated|No data|Table \d|<i>|<script>|<path>|\x1b", words)
    assert "<h1>=_&lt;i&gt;" in page and "<b>towns-3</b>: No &lt;path&gt;." in page
    assert "<pre>&lt;script&gt;</pre>" in page and page.count("<img") == 5

    assert json.loads(Path("new/run.json").read_text())["verdicts"] == []
    assert (
        lines[-1]
        == "theirs was stopped at the time limit in 1 of 6 runs, first on towns-5. It hung."
    )
    scatter = Path("new/figures/comparison/scatter-paths-i-x")
    assert scatter.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
    for file in (scatter, Path("new/tables/table_speedups")):
        assert r"=\_$<$i$>$\$\textbackslash{}x\{\$ \& ../\%" in file.with_suffix(".tex").read_text()
        assert (
            f"'{MARKUP}" in list(csv.reader(file.with_suffix(".csv").read_text().splitlines()))[1]
        )

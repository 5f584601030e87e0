import subprocess
import sys

import pytest
from drawn import curves, steps
from synthetic_runs import SyntheticRuns, cut_off, thesis_like

from hvgraph.study.analysis.frames import load
from hvgraph.study.report import names
from hvgraph.study.report.figures import FIGURES, build_figure, caption, write_figure

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def runs_of(tmp_path):
    return lambda study: load(study.write(tmp_path)[0])


def words(figure):
    return " ".join(text.get_text() for text in figure.texts).replace("\n", " ")


@pytest.mark.parametrize(
    ("name", "subject"),
    [
        ("figure_4_1", "random networks, n = 2,500,"),
        ("figure_4_2", "square grids, n = 100,"),
        ("figure_4_3", "complete networks, n = 50,"),
        ("figure_4_4", "random networks"),
        ("figure_4_5", "square grids"),
        ("figure_4_6", "complete networks"),
    ],
)
def test_each_figure_shows_what_the_thesis_does(runs_of, name, subject):
    assert subject in caption(name, runs_of(thesis_like(2)))


def test_the_largest_set_stands_in_and_is_named(runs_of):
    study = SyntheticRuns()
    study.add_set("big", ("random", 90, 300), [2, 5, 3]).add_runs("label", [0.1, 0.2, cut_off()])
    study.add_runs("label", [7, 7], share=50).add_runs("label-d1", [7, 7])
    study.add_set("small", ("random", 20, 60), [1]).add_runs("label", [7])
    figure = build_figure("figure_4_1", runs_of(study))
    (axes,) = figure.axes
    assert axes.collections[-1].get_offsets().tolist() == [[2, 100], [5, 200]]
    assert axes.get_ylim()[0] == 0
    assert "The set big stands in for the thesis's n = 2,500" in caption(
        "figure_4_1", runs_of(study)
    )
    assert "1 of 3 runs" in caption("figure_4_1", runs_of(study))
    assert words(figure) == axes.get_title() == ""


def test_lines_join_the_means_of_finished_runs(runs_of):
    study = SyntheticRuns()
    study.add_set("b", ("square", 16, 48), [2, 3, 4]).add_runs("label", [3, 5, cut_off()])
    study.add_runs("label-d2", [1, 2, 3], precompute=9)
    study.add_set("a", ("square", 9, 24), [2]).add_runs("label", [1]).add_runs("label-d1", [2])
    figure = build_figure("figure_4_5", runs_of(study))
    assert [curves(axes) for axes in figure.axes] == [
        {"unpruned": {9: 1000, 16: 4000}, "D1": {9: 2000}, "D2": {16: 2000}},
        {"unpruned": {24: 1000, 48: 4000}, "D1": {24: 2000}, "D2": {48: 2000}},
    ]
    assert "1 of 8 runs" in caption("figure_4_5", runs_of(study))
    assert 8 < figure.axes[0].get_xlim()[0] < 9


def test_sets_of_one_size_are_not_pooled(runs_of):
    study = SyntheticRuns()
    for m in (20, 40):
        study.add_set(str(m), ("random", 9, m), [2]).add_runs("label", [m])
        study.add_runs("label-d2", [1])
    by_nodes, _ = build_figure("figure_4_4", runs_of(study)).axes
    marks = {line.get_ydata()[0] for line in by_nodes.lines}
    assert marks == {1000, 20_000, 40_000}


def test_equal_times_are_drawn_though_their_mean_is_rounded(runs_of):
    study = SyntheticRuns().add_set("a", ("square", 9, 24), [2] * 30)
    study.add_runs("label", [0.0001] * 30).add_runs("label-d2", [0.0007] * 30)
    by_nodes, _ = build_figure("figure_4_5", runs_of(study)).axes
    assert curves(by_nodes) == {"unpruned": {9: 0.1}, "D2": {9: 0.7}}


def test_a_set_that_is_there_for_scip_is_left_out_and_no_size_is_negative(runs_of):
    study = thesis_like(2).add_set("small", ("complete", 6, 30), [2])
    runs = runs_of(study.add_runs("label", [1]).add_runs("ilp", [9]))
    by_nodes, by_arcs = build_figure("figure_4_6", runs).axes
    assert list(curves(by_nodes)["unpruned"]) == [25, 50, 100]
    assert by_arcs.get_xticks().tolist() == [600, 2450, 9900]
    assert by_arcs.get_xlim()[0] > 0
    assert "No data" in caption("figure_4_6", runs[runs["set"] == "small"])


@pytest.mark.parametrize("name", ["figure_4_5", "performance_profile"])
@pytest.mark.parametrize(
    ("seconds", "reading"),
    [
        ({"label-d1": 2, "label-d12": 3}, "early"),
        (
            {"label-d1": 7, "label-d12": 7, "label-d1-late-inside": 2, "label-d12-late": 3},
            "late-inside",
        ),
    ],
)
def test_the_best_reading_that_was_run_is_drawn_and_named(runs_of, name, seconds, reading):
    study = SyntheticRuns().add_set("a", ("square", 9, 24), [2]).add_runs("label", [1])
    for method, its in seconds.items():
        study.add_runs(method, [its])
    axes = build_figure(name, runs_of(study)).axes[0]
    if name == "figure_4_5":
        assert curves(axes) == {"unpruned": {9: 1000}, "D1": {9: 2000}, "D1+D2": {9: 3000}}
    else:
        assert [list(curve)[1] for curve in steps(axes).values()] == [10, 2, 3]
    assert f"Reading of D1: {reading}." in caption(name, runs_of(study))


def test_the_same_runs_give_the_same_bytes(tmp_path):
    runs_csv, _ = thesis_like(4).write(tmp_path)
    for stem in "ab":
        write_figure("figure_4_4", runs_csv, tmp_path / stem)
    for ending in ("png", "pdf"):
        assert (tmp_path / f"a.{ending}").read_bytes() == (tmp_path / f"b.{ending}").read_bytes()


@pytest.mark.parametrize("name", [name for name in FIGURES if name.startswith("figure_")])
def test_a_figure_without_data_says_so(runs_of, name):
    study = SyntheticRuns().add_set("roads", ("file", 9, 20), [2]).add_runs("label", [1])
    study.add_set("grid", ("square", 9, 24), [2]).add_runs("label", [cut_off()])
    study.add_set("other", ("complete", 9, 72), [2], study="scaling").add_runs("label", [1])
    for runs in (runs_of(study), runs_of(SyntheticRuns())):
        assert words(build_figure(name, runs)).startswith("No data")
        assert "No data" in caption(name, runs)


@pytest.mark.parametrize("name", ["figure_4_1", "figure_4_4"])
def test_files_are_fit_to_publish_whatever_the_set_is_called(tmp_path, name):
    study = SyntheticRuns().add_set(r"$\no_such{$", ("random", 9, 20), [2]).add_runs("label", [1])
    write_figure(name, study.add_runs("label-d2", [1]).write(tmp_path)[0], tmp_path / "out.v1")
    assert (tmp_path / "out.v1.png").read_bytes().startswith(b"\x89PNG")
    pdf = (tmp_path / "out.v1.pdf").read_bytes()
    assert b"/FontFile2" in pdf
    assert b"/Type3" not in pdf
    assert b"Date" not in pdf
    text = (tmp_path / "out.v1.txt").read_text(encoding="utf-8")
    assert text == caption(name, load(tmp_path / "runs.csv")) + "\n"


def test_every_listed_figure_has_a_plot():
    assert tuple(FIGURES) == names.FIGURES


def test_names_load_without_pandas_tables_without_matplotlib_and_the_page_without_seaborn():
    check = (
        "import sys, hvgraph.study.report.names; assert 'pandas' not in sys.modules;"
        "import hvgraph.study.stages.tables; assert 'matplotlib' not in sys.modules;"
        "import hvgraph.study.stages.report; assert 'seaborn' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", check], check=True)


def test_the_profile_never_counts_a_stopped_run_as_solved(runs_of):
    study = SyntheticRuns().add_set("roads", ("file", 9, 20), [2] * 4)
    study.add_runs("label", [1, 4, 2, cut_off()]).add_runs("label", [0.1] * 4, share=50)
    study.add_runs("new", [2, 1, cut_off(0.5), cut_off()]).add_runs(
        "ilp", [{"status": "too_large"}]
    )
    searches, with_scip = build_figure("performance_profile", runs_of(study)).axes
    assert steps(searches) == {
        "unpruned": {1: 0.5, 4: 0.75, 10: 0.75},
        "new": {1: 0.25, 2: 0.5, 10: 0.5},
    }
    assert steps(with_scip)["SCIP, ilp"] == {1: 0, 10: 0}


def test_the_curves_of_a_panel_cover_the_same_instances(runs_of):
    study = SyntheticRuns().add_set("large", ("file", 9, 20), [2] * 2)
    study.add_runs("label", [2, 2]).add_runs("label-d1-late", [1, 1]).add_runs("label-d1", [0.1])
    study.add_set("small", ("file", 4, 6), [2]).add_runs("label", [1]).add_runs("ilp", [5])
    panels = build_figure("performance_profile", runs_of(study)).axes
    assert {axes.get_title(): steps(axes) for axes in panels} == {
        "Searches, 2 instances": {"unpruned": {1: 0, 2: 1, 10: 1}, "D1": {1: 1, 10: 1}},
        "With SCIP, 1 instance": {"unpruned": {1: 1, 10: 1}, "SCIP, ilp": {1: 0, 5: 1, 10: 1}},
    }


def test_a_profile_has_no_panel_with_a_single_curve(runs_of):
    study = SyntheticRuns().add_set("small", ("file", 4, 6), [2]).add_runs("label", [1])
    assert "No data" in caption("performance_profile", runs_of(study))
    (axes,) = build_figure("performance_profile", runs_of(study.add_runs("ilp", [5]))).axes
    assert list(steps(axes)) == ["unpruned", "SCIP, ilp"]


def test_a_profile_without_data_says_so(runs_of):
    runs = runs_of(SyntheticRuns())
    assert words(build_figure("performance_profile", runs)).startswith("No data")
    assert caption("performance_profile", runs).startswith("Performance profile: No data")


def test_the_scaling_figure_draws_medians_of_its_own_study_only(tmp_path):
    study = SyntheticRuns().add_set("thesis", ("square", 49, 168), [3]).add_runs("auto", [9])
    for n, seconds in ((100, [0.001, 0.002, 0.009]), (900, [0.004] * 3)):
        study.add_set(str(n), ("square", n, 4 * n), [3] * 3, study="scaling").add_runs(
            "auto", seconds
        )
    runs = load(study.add_runs("label-d12", [0.008] * 3).write(tmp_path)[0])
    (axes,) = build_figure("scaling", runs).axes
    assert curves(axes) == {"auto": {100: 2, 900: 4}, "D1+D2": {900: 8}}
    assert "Reading of D1: early." in caption("scaling", runs)


def test_trees_get_a_panel_for_each_correlation_with_auto_and_without_scip(runs_of):
    study, trees = SyntheticRuns(), {"problem": "tree", "correlations": (0.8, -0.8)}
    study.add_set("small", ("complete", 6, 15), [2, 9], **trees).add_runs("ilp", [9, 9])
    study.add_runs("branch-e1", [1, 3], precompute=1).add_runs("auto", [1, 2])
    study.add_runs("branch-e1-inside", [7, 7])
    study.add_set("large", ("complete", 50, 1225), [2, 9], **trees).add_runs("auto", [3, 5])
    panels = build_figure("figure_5_1", runs_of(study)).axes
    assert [(axes.get_title(), curves(axes)) for axes in panels] == [
        ("Correlation −0.8", {"E1": {6: 4000}, "auto": {6: 2000}}),
        ("Correlation 0.8", {"E1": {6: 2000}, "auto": {6: 1000}}),
        ("", {"auto": {6: 2000, 50: 5000}}),
        ("", {"auto": {6: 1000, 50: 3000}}),
    ]

import pandas as pd
import pytest
from synthetic_runs import SyntheticRuns, cut_off, thesis_like

from hvgraph.study.analysis.claims import judge
from hvgraph.study.analysis.claims.export import to_csv
from hvgraph.study.analysis.frames import load
from hvgraph.study.report.figures import FIGURES, build_figure, caption
from hvgraph.study.report.tables import OF_A_STUDY, build_table

SQUARE_100 = ("square", 100, 360)


def with_dimensions(study):
    for d, fronts in {2: [2, 4], 3: [20, 40]}.items():
        study.add_set("grid", SQUARE_100, fronts, study="dimensions", d=d)
        study.add_runs("label", [{"seconds": 2 * d, "created": 100 * d}] * 2)
        study.add_runs("label-d12", [{"seconds": 1, "created": d}] * 2, precompute=1)
        study.add_runs("auto", [0.5, cut_off() if d == 3 else 0.5])
    return study


@pytest.fixture
def frames(tmp_path):
    return lambda study: [*map(load, study.write(tmp_path))]


def test_the_table_has_a_row_for_each_number_of_costs_and_method(frames):
    table = build_table("table_dimensions", *frames(with_dimensions(SyntheticRuns())))
    assert table.groups() == [
        [
            ["grid", "2", "unpruned", "3.00 ± 1.41", "200", "4,000 ± 0", "", ""],
            ["", "", "D1+D2", "", "2", "2,000 ± 0", "2.00 [2.00, 2.00]", ""],
            ["", "", "auto", "", "", "500 ± 0", "8.00 [8.00, 8.00]", ""],
            ["", "3", "unpruned", "30.0 ± 14.1", "300", "6,000 ± 0", "", ""],
            ["", "", "D1+D2", "", "3", "2,000 ± 0", "3.00 [3.00, 3.00]", ""],
            ["", "", "auto", "", "", "500", "12.0", "1 cut off"],
        ]
    ]


def test_the_figure_shows_fronts_work_and_time(frames):
    runs, _ = frames(with_dimensions(SyntheticRuns()))
    panels = build_figure("dimensions", runs).axes
    assert [[line.get_ydata().tolist() for line in axes.lines] for axes in panels] == [
        [[3, 30]],
        [[200, 300], [2, 3]],
        [[4000, 6000], [2000, 2000], [500, 500]],
    ]
    assert "1 of 12 runs" in caption("dimensions", runs)


def test_without_the_study_both_say_so(frames):
    runs, instances = frames(thesis_like(2))
    assert "no runs" in build_table("table_dimensions", runs, instances).notes[0]
    assert "No data" in caption("dimensions", runs)


def test_the_study_stays_out_of_the_other_tables_and_figures(frames):
    before, after = frames(thesis_like(1)), frames(with_dimensions(thesis_like(1)))
    for name in OF_A_STUDY:
        pd.testing.assert_frame_equal(*(build_table(name, *each).frame for each in (before, after)))
    for name in FIGURES.keys() - {"dimensions", "scalarizations"}:
        assert caption(name, before[0]) == caption(name, after[0])


def test_more_costs_on_a_graph_of_the_thesis_are_not_held_to_its_figures(frames):
    study = SyntheticRuns().add_set("three", SQUARE_100, [500] * 10, d=3)
    runs, instances = frames(study.add_runs("label", [2] * 10).add_runs("label-d12", [1] * 10))
    assert build_table("table_4_1", runs, instances).frame["thesis_ef_mean"].isna().all()
    assert build_table("table_4_3", runs, instances).frame["thesis_speedup"].isna().all()
    assert all("No data" in caption(name, runs) for name in ("figure_4_2", "figure_4_5"))
    assert to_csv(judge(runs, instances)) == to_csv(judge(*frames(SyntheticRuns())))

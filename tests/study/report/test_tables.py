import csv
import math

import pandas as pd
import pytest
from synthetic_runs import SyntheticRuns, by_process, cut_off, thesis_like

from hvgraph.study.analysis.frames import load
from hvgraph.study.report.names import OF_ANY_METHODS
from hvgraph.study.report.tables import OF_A_STUDY, TABLES, build_table, write_tables
from hvgraph.study.report.tables.display import significant
from hvgraph.study.report.tables.formats.escape import escape_latex
from hvgraph.study.report.tables.formats.latex import to_latex
from hvgraph.study.report.tables.formats.text import to_markdown

pytestmark = pytest.mark.filterwarnings("error")

COMPLETE_25 = ("complete", 25, 600)
ROADS = ("file", 30, 70)


@pytest.fixture
def build(tmp_path):
    return lambda name, study: build_table(name, *map(load, study.write(tmp_path)))


@pytest.fixture
def write(tmp_path):
    def write(name, study, partial=False):
        write_tables({name: tmp_path / "out.v1"}, *study.write(tmp_path), partial)
        return [tmp_path / f"out.v1.{ending}" for ending in ("csv", "md", "tex")]

    return write


def shown(table):
    return [dict(zip(table.header, row, strict=True)) for row in table.rows]


def test_front_sizes_stand_beside_the_thesis(build):
    table = build("table_4_1", SyntheticRuns().add_set("k", COMPLETE_25, [4, 8, 12]))
    row = table.frame.iloc[0]
    assert row[["type", "n", "m", "ef_mean", "ef_sd"]].tolist() == ["complete", 25, 600, 8, 4]
    assert row[["ef_50_mean", "ef_10_mean", "thesis_ef_50_mean"]].tolist() == [4, 1, 3.22]
    assert row["ef_deviation"] == pytest.approx(1.1 / math.sqrt(16 / 3 + 3.23**2 / 50))
    (line,) = shown(table)
    assert (line["EF | ours"], line["EF | thesis"]) == ("8.00 ± 4.00", "6.90 ± 3.23")


def test_all_nine_sets_have_a_deviation_in_config_order(build):
    frame = build("table_4_1", thesis_like()).frame
    assert frame["n"].tolist() == [1000, 2500, 5000, 49, 81, 100, 25, 50, 100]
    assert frame["ef_deviation"].notna().all()


def test_other_sets_and_shares_get_no_thesis_figures(build):
    study = SyntheticRuns().add_set("dense", ("random", 1000, 9000), [8], shares=(25, 100))
    assert shown(build("table_4_1", study)) == [
        {"Set": "dense", "n": "1,000", "m": "9,000", "Instances": "1"}
        | {"EF": "8.00", "EF 25%": "2.00"}
    ]


def test_files_of_different_sizes_show_their_range(build):
    study = SyntheticRuns().add_set("roads", ROADS, [2, 0], shares=(100,))
    study.instances[0]["n"] = 12
    (line,) = shown(build("table_4_1", study))
    assert (line["n"], line["m"], line["EF"]) == ("12–30", "70", "1.00 ± 1.41")


def test_stricter_references_average_ratios(build):
    study = SyntheticRuns().add_set("k", COMPLETE_25, [4, 8], shares=(100, 50))
    study.add_runs("label", [2e-5, 8e-4]).add_runs("label", [1e-5, 1e-4], share=50)
    assert shown(build("table_4_2", study)) == [
        {
            "Set": "k",
            "Time (ms) | 100% | ours": "0.410",
            "Time (ms) | 100% | thesis": "< 50",
            "Time (ms) | 50% | ours": "0.0550",
            "Time (ms) | 50% | thesis": "< 50",
            "Speedup | 50% | geo.": "4.00",
            "Speedup | 50% | mean": "5.00",
            "Speedup | 50% | thesis": "8.1",
        }
    ]


def test_the_misprint_is_shown_as_printed(build):
    table = build("table_4_2", thesis_like())
    last = shown(table)[-1]
    assert (last["Time (ms) | 10% | thesis"], last["Speedup | 10% | thesis"]) == ("300 †", "313.7")
    assert str(table.rows).count("†") == 1 and "misprint" in table.notes[-1]


@pytest.mark.parametrize("name", [each for each in OF_A_STUDY if each.startswith("table_4")])
def test_a_row_for_each_set_and_none_for_those_that_only_scip_needs(build, name):
    study = thesis_like(2).add_set("tiny", ("complete", 6, 30), [2], shares=(100,))
    table = build(name, study.add_runs("label", [1]).add_runs("ilp", [9]))
    sets = [*table.frame["set"].unique()]
    assert sets[9:] == ["tiny"]
    assert [row[0] for row in table.rows] == (sets if name == "table_4_1" else sets[:9])


def test_pruning_without_and_with_precomputation(build):
    study = SyntheticRuns().add_set("k", COMPLETE_25, [4, 8])
    study.add_runs("label", [4, 12]).add_runs("label-d2", [1, 1], precompute=1)
    study.add_runs("label-d2", [9, 9], share=50).add_runs("auto", [1, 2])
    frame = build("table_4_3", study).frame.set_index("method")
    columns = ["speedup_mean", "total_speedup_mean", "thesis_speedup"]
    assert frame.loc["label-d2", columns].tolist() == [8, 4, 1.5]
    assert frame.loc["auto", columns].tolist() == pytest.approx(
        [math.nan, 5, math.nan], nan_ok=True
    )


def test_every_listed_table_has_a_builder():
    ours = "table_scalarizations", "table_dimensions", "table_fronts"
    predicted = "table_predictors", "table_prediction", "table_speedup_predictions"
    assert (*predicted, *OF_A_STUDY, *ours, *OF_ANY_METHODS) == TABLES


def test_our_times_and_the_thesis_times_have_one_unit(build):
    study = SyntheticRuns().add_set("r", ("random", 5000, 30000), [4]).add_runs("label-d2", [53.9])
    (line,) = shown(build("table_4_3", study))
    assert line["Time (ms) | D2 | ours"] == line["Time (ms) | D2 | thesis"] == "53,900"


@pytest.mark.parametrize("name", ["table_4_2", "table_4_3", "table_readings"])
def test_intervals_cover_the_drift_between_processes(build, name):
    study = SyntheticRuns().add_set("k", COMPLETE_25, [4] * 5)
    study.add_runs("label", [by_process(4, 4, 4)] * 5)
    study.add_runs("label", [by_process(1, 2, 4)] * 5, share=50)
    study.add_runs("label-d1", [by_process(1, 2, 4)] * 5)
    row = build(name, study).frame.dropna(subset="speedup_mean").iloc[0]
    assert row["speedup_geomean"] == pytest.approx(2)
    assert row["speedup_low"] < 1.5 < 2.5 < row["speedup_high"]


def with_readings(scanned=True):
    """Each run scans the square of the labels that it expands."""
    study = SyntheticRuns().add_set("k", COMPLETE_25, [4, 8], shares=(100, 50))
    labels = {"label": (60, 120), "label-d1": (30, 20), "label-d1-late-inside": (60, 40)}
    labels |= {"label-d12": (6, 6), "label-d12-late": (6, 12)}
    for method, share in [*((method, 100) for method in labels), ("label", 50)]:
        counts = [count * share // 100 for count in labels[method]]
        runs = [
            {"seconds": count + 60, "expanded": count, "scanned": count**2 if scanned else ""}
            for count in counts
        ]
        study.add_runs(method, runs, share)
    return study


def test_speedups_by_labels_scanned_stand_beside_the_thesis(build):
    (line,) = shown(build("table_4_3_scanned", with_readings()))
    assert (line["Labels | unpruned"], line["Labels | D1"]) == ("9,000", "2,600")
    d1 = [line[f"Speedup | D1 | {heading}"] for heading in ("geo.", "mean", "thesis")]
    assert d1 == ["3.00", "5.00", "1.4"]
    (line,) = shown(build("table_4_2_scanned", with_readings()))
    assert (line["Labels | 50%"], line["Speedup | 50% | mean"]) == ("2,250", "4.00")


@pytest.mark.parametrize(
    ("name", "heading"),
    [
        ("table_4_2_scanned", "Speedup | 50% | mean"),
        ("table_4_3_scanned", "Speedup | D1 | mean"),
        ("table_readings", "Speedup | late-inside"),
    ],
)
@pytest.mark.parametrize("resumed", [False, True])
def test_an_older_run_falls_back_on_labels_expanded_and_says_so(build, name, heading, resumed):
    study = with_readings(scanned=resumed)
    study.runs[0]["scanned"] = ""
    table = build(name, study)
    assert shown(table)[0][heading] == "2.00"
    assert set(table.frame["counted"]) == {"expanded"} and "labels expanded" in table.title
    assert any("did not count the labels scanned" in note for note in table.notes)


def test_readings_are_held_to_the_thesis(build):
    study = with_readings()
    for shape, gain in ((("complete", 50, 2450), 1), (("complete", 100, 9900), 2.7)):
        study.add_set(str(shape[1]), shape, [4]).add_runs("label", [1], scanned=100 * gain)
        study.add_runs("label-d1-late-inside", [1], scanned=100)
    table = build("table_readings", study)
    assert table.header[1:] == ["Speedup | late-inside", "Speedup | early", "Speedup | thesis"]
    assert table.rows == [
        ["k", "5.00", "20.0", "1.4"],
        ["50", "1.00", "", "2.0"],
        ["100", "2.70", "", "2.7"],
        ["Median error", "2.00×", "14.3×", ""],
        ["Worst error", "3.57×", "14.3×", ""],
    ]
    assert "“late”" not in table.notes[0]


def test_the_csv_of_readings_has_both_conditions_by_counts_and_by_time(build):
    frame = build("table_readings", with_readings()).frame.set_index(["reading", "condition"])
    assert frame["expanded_ratio_mean"].to_dict() == {
        ("early", "D1"): 4,
        ("early", "D1+D2"): 15,
        ("late", "D1+D2"): 10,
        ("late-inside", "D1"): 2,
        ("late-inside", "D1+D2"): 10,
    }
    assert frame["speedup_mean"]["late-inside", "D1"] == pytest.approx(1.4)
    assert frame["thesis_speedup"]["early", "D1+D2"] == 1.9


@pytest.mark.parametrize("name", ["table_4_3", "table_4_3_scanned"])
def test_table_4_3_shows_one_reading_and_its_csv_has_all(build, name):
    table = build(name, with_readings())
    assert table.frame.set_index("method")["thesis_speedup"].dropna().to_dict() == {
        **dict.fromkeys(["label-d1", "label-d1-late-inside"], 1.4),
        **dict.fromkeys(["label-d12", "label-d12-late"], 1.9),
    }
    leading = table.frame.set_index("method")["speedup_mean"]["label-d1-late-inside"]
    assert shown(table)[0]["Speedup | D1 | mean"] == significant(leading)
    assert "“late-inside”. It was chosen after the fact" in " ".join(table.notes)


def test_without_the_leading_reading_table_4_3_shows_the_one_that_ran(build):
    study = SyntheticRuns().add_set("k", COMPLETE_25, [4])
    table = build("table_4_3", study.add_runs("label", [6]).add_runs("label-d1", [2]))
    assert shown(table)[0]["Speedup | D1 | mean"] == "3.00"
    assert "“early”" in " ".join(table.notes)


def test_a_run_with_one_reading_shows_only_that(build):
    study = SyntheticRuns().add_set("k", COMPLETE_25, [4]).add_runs("label", [6])
    study.add_runs("label-d1", [2]).add_runs("label-d12", [1])
    assert build("table_readings", study).frame["reading"].tolist() == ["early", "early"]


def test_stopped_and_missing_runs_are_counted_not_averaged(build):
    study = SyntheticRuns().add_set("roads", ROADS, [4, 8, 2])
    study.add_runs("label", [4, cut_off(), 6]).add_runs("label-d1", [2, 1, None])
    table = build("table_4_3", study)
    assert table.frame["seconds_mean"].tolist() == [5, 1.5]
    assert table.frame.loc[1, ["speedup_pairs", "speedup_mean"]].tolist() == [1, 2]
    (line,) = shown(table)
    assert (line["Left out | unpruned"], line["Left out | D1"]) == ("1 cut off", "1 not run")


def test_scip_is_compared_on_the_instances_it_solved(build):
    study = SyntheticRuns().add_set("k", COMPLETE_25, [4] * 6)
    study.add_runs("label", [0.001, 0.003, 1, 1, 1, 1])
    stopped = [cut_off(value=3 * 10**30, bound=4 * 10**30), cut_off()]
    study.add_runs("ilp", [10, 60, *stopped, {"status": "memory_limit"}, {"status": "too_large"}])
    table = build("table_ilp", study)
    ours, theirs = shown(table)
    counts = [ours[key] for key in ("Solved", "Cut off", "Out of memory", "Too large")]
    assert counts == ["2", "2", "1", "1"]
    assert (ours["SCIP (ms)"], ours["Unpruned (ms)"]) == ("35,000 ± 35,400", "2.00 ± 1.41")
    assert (ours["Speedup"], ours["Gap"]) == ("15,000", "25.0% (1)")
    assert (theirs["SCIP (ms)"], theirs["Speedup"]) == ("470,400 ± 719,600", "72,566")


def test_scip_that_solved_nothing_only_bounds_the_speedup(build):
    study = SyntheticRuns().add_set("roads", ROADS, [4, 4])
    study.add_runs("label", [0.002, 1]).add_runs("ilp", [cut_off(65)])
    table = build("table_ilp", study)
    assert table.frame[["seconds_mean", "speedup_mean"]].isna().all(axis=None)
    assert shown(table)[0]["Speedup"] == "> 30,000"


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.005, "0.00500"), (9.996, "10.0"), (123.4, "123"), (72566, "72,600"), (math.nan, "")],
)
def test_three_significant_digits(value, text):
    assert significant(value) == text


@pytest.mark.parametrize("name", OF_A_STUDY)
@pytest.mark.parametrize(
    "study",
    [
        SyntheticRuns(),
        SyntheticRuns().add_set("t", COMPLETE_25, [3], problem="tree").add_runs("ilp", [1]),
        SyntheticRuns().add_set("k", COMPLETE_25, [3]),
        SyntheticRuns().add_set("k", COMPLETE_25, [3]).add_runs("label-d1", [1]),
        SyntheticRuns().add_set("k", COMPLETE_25, [3]).add_runs("ilp", [{"status": "too_large"}]),
        SyntheticRuns().add_set("f", ROADS, [0], shares=(100,)).add_runs("label", [cut_off()]),
    ],
    ids=["nothing", "trees", "no runs", "no baseline", "only scip", "all cut off"],
)
def test_sparse_runs_still_give_tables(write, name, study):
    numbers, *texts = write(name, study)
    assert {"set", "type", "n", "m"} <= set(pd.read_csv(numbers))
    foreign = {"t"} if OF_A_STUDY[name][1].problem == "path" else {"k", "f"}
    assert not foreign & set(pd.read_csv(numbers)["set"])
    assert not any("nan" in path.read_text() for path in texts)


@pytest.mark.parametrize("partial", [False, True])
def test_partial_marks_every_format(write, partial):
    study = SyntheticRuns().add_set("k", COMPLETE_25, [3, 4]).add_runs("label", [1])
    for path in write("table_4_2", study, partial):
        assert ("partial" in path.read_text()) == partial


@pytest.mark.parametrize(
    ("name", "cell"), [("NA", "NA"), ("007", "007"), ("=1+1", "'=1+1"), ("a\r=b", "a\r=b")]
)
def test_names_stay_text_in_csv(write, name, cell):
    numbers, *_ = write("table_4_1", SyntheticRuns().add_set(name, ROADS, [3]))
    with numbers.open(newline="") as file:
        assert [row["set"] for row in csv.DictReader(file)] == [cell]


def test_names_stay_text_in_markdown_and_latex(write):
    _, markdown, latex = write("table_4_1", SyntheticRuns().add_set("a|<b>_\n\\x&5%", ROADS, [3]))
    assert r"| a\|\<b>\_ \\x\&5% | " in markdown.read_text()
    assert r"a\textbar{}$<$b$>$\_ \textbackslash{}x\&5\% & " in latex.read_text()
    assert escape_latex("[São--路]") == "{[}São-{}-(U+8DEF){]}"
    assert escape_latex("ε §4") == r"$\varepsilon$ \S{}4"


def test_spanning_headings_stand_over_their_columns(build):
    table = build("table_4_2_scanned", with_readings())
    assert [[(span.text, span.width) for span in spans] for spans in table.head()] == [
        [("", 1), ("", 1), ("", 1), ("Speedup", 3)],
        [("", 1), ("Labels", 2), ("50%", 3)],
        [(text, 1) for text in ("Set", "100%", "50%", "geo.", "mean", "thesis")],
    ]
    lines = [line.split("|")[1:-1] for line in to_markdown(table).splitlines() if "|" in line]
    assert [line[3].strip() for line in lines] == ["Speedup", "------:", "50%", "geo.", "4.00"]


def trees():
    """With the shape of one of the thesis's sets, whose figures must still not appear."""
    study = SyntheticRuns().add_set(
        "k", COMPLETE_25, [2, 30, 4, 50], (100, 50), "tree", correlations=(0.8, -0.8)
    )
    study.add_runs("branch", [{"seconds": s, "expanded": 100 * s} for s in (2, 8, 2, 8)])
    study.add_runs("branch", [1] * 4, share=50).add_runs("branch-e1", [1] * 4)
    return study.add_runs("branch-e1-inside", [2] * 4, expanded=200).add_runs("ilp", [16] * 4)


@pytest.mark.parametrize(
    ("name", "heading", "cells"),
    [
        ("table_5_1", "EF", ["40.00 ± 14.14", "3.00 ± 1.41"]),
        ("table_5_2", "Speedup | 50% | mean", ["8.00", "2.00"]),
        ("table_5_3", "Speedup | E1 | mean", ["8.00", "2.00"]),
        ("table_5_3", "Time (ms) | unpruned", ["8,000", "2,000"]),
        ("table_readings_trees", "Speedup | inside", ["4.00", "1.00"]),
        ("table_ilp_trees", "Speedup", ["2.00", "8.00"]),
    ],
)
def test_tables_of_trees_are_split_by_correlation_and_are_ours(build, name, heading, cells):
    table = build(name, trees())
    assert [line[heading] for line in shown(table)] == cells
    assert [row[1] for row in table.groups()[0] if row[1]] == ["−0.8", "0.8"]
    assert "thesis" not in " ".join([table.title, *table.header, *table.frame]).lower()
    assert "of the thesis)" not in to_latex(table, name)


def test_stopped_choices_of_k_points_are_counted_and_not_averaged(write):
    study = SyntheticRuns().add_set("s", COMPLETE_25, [9])
    choice = study.instances[0] | {"k": 2, "scalarization": "Chebyshev", "seconds": 1}
    for status, share in (("optimal", 0.9), ("optimal", 0.7), ("time_limit", 0.1)):
        study.choices.append(choice | {"status": status, "share_of_best": share})
    (row,) = pd.read_csv(write("table_scalarizations", study)[0]).to_dict("records")
    assert (row["stopped"], row["share_of_best_mean"], row["share_of_best_min"]) == (1, 0.8, 0.7)

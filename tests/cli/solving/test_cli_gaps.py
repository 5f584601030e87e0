import json

import pytest

from hvgraph.cli import progress, terminal
from hvgraph.model.display import as_percent


def test_a_front_within_a_gap_is_an_answer(hvgraph, ladder, tmp_path):
    run = hvgraph("front", *ladder, "--gap", 0.1, "--json", "--plot", tmp_path / "front.svg")
    answer = json.loads(run.stdout)
    assert (run.exit_code, answer["status"]) == (0, "within_gap")
    assert 0 < answer["gap"] <= 0.1 and len(answer["solutions"]) < 10
    summary = hvgraph("front", *ladder, "--gap", 0.1).stdout.splitlines()
    assert summary[0].split() == ["status", "within_gap"]
    assert any(line.split()[:1] == ["gap"] and line.endswith("%") for line in summary)


def test_an_exact_answer_has_the_gap_zero(hvgraph, roads):
    assert json.loads(hvgraph("solve", *roads, "--json").stdout)["gap"] == 0


def test_each_of_many_queries_gets_the_gap(hvgraph, ladder):
    table = hvgraph("front", ladder[0], "--source", "s", "--all-targets", "--gap", 0.2).stdout
    assert table.splitlines()[0].split()[-1] == "gap" and "within_gap" in table


@pytest.mark.parametrize("words", ["--gap -1", "--gap nan", "--gap 0.1 --method label"])
def test_a_gap_that_cannot_be_used_is_refused(hvgraph, roads, words):
    run = hvgraph("solve", *roads, *words.split())
    assert run.exit_code == 2 and "gap" in run.stderr


def test_the_progress_line_shows_the_gap(monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    activity, screen = progress.Activity("Searching"), terminal.console(None)
    activity.update({"gap": 0.01234})
    with screen.capture() as line:
        screen.print(activity)
    assert "gap 1.3%" in line.get()


def test_a_gap_is_never_shown_smaller_than_it_is():
    assert [*map(as_percent, (0.1, 0.07, 0.10001, 1e-7, 5))] == [
        "10%",
        "7%",
        "11%",
        "0.00001%",
        "500%",
    ]

import warnings

from hvgraph.api.result import Result
from hvgraph.cli import terminal
from hvgraph.cli.progress import Activity
from hvgraph.cli.solving.summary import Summary
from hvgraph.model.result import Solution, Status


def test_one_solution(hvgraph, roads):
    assert hvgraph("solve", *roads, "--reference", "90,15").stdout.splitlines() == [
        "status       optimal",
        "minutes      65",
        "toll         9",
        "hypervolume  150",
        "reference    minutes 90, toll 15",
        "path         Alder > Cairn > Fern > Elm > Harbour",
    ]


def test_an_infeasible_reference_is_answered_with_ideal_and_nadir(hvgraph, roads):
    summary = hvgraph("solve", *roads, "--reference", "50,5").stdout
    assert "(38, 0)" in summary
    assert "(89, 14)" in summary


def test_long_answers_are_abbreviated(hvgraph, ladder, roads):
    path, front = hvgraph("solve", *ladder).stdout, hvgraph("front", *ladder).stdout
    assert "n8 > (13 more) > n22" in path
    assert len(front.splitlines()) < 30
    assert "--output" in path
    assert "--output" in front
    assert "--output" not in hvgraph("front", *roads).stdout


def test_users_text_is_shown_and_never_obeyed(hvgraph, table):
    node = "[/b]:smile:\x1b[2J\u202e"
    words = table("from,to,[red]a,[/]b", f"s,{node},1,2", f"{node},t,1,2", "s,t,9,1")
    for command in (["solve", "--reference", "3,5"], ["front"]):
        summary = hvgraph(*command, *words).stdout
        for shown in (r"[/b]:smile:\x1b[2J\u202e", "[red]a", "[/]b"):
            assert shown in summary
    assert r"[/x]\x1b" in hvgraph("solve", "[/x]\x1b").stderr


def test_notes_are_shown_once(hvgraph, table):
    file, *query = table()
    file.write_text("from,to,é,b\ns,t,0.12345678901234567890123,1\n", encoding="cp1252")
    with warnings.catch_warnings(action="error", category=UserWarning):
        output = hvgraph("solve", file, *query).output
    assert output.count("Windows-1252") == output.count("rounded") == 1


def test_a_solution_without_nodes_or_reference(capsys):
    result = Result(
        status=Status.TIME_LIMIT, solutions=[Solution((1, 2), [4, 7])], value=3, bound=2
    )
    terminal.show(Summary(result, ("a", "b")))
    assert capsys.readouterr().out.splitlines()[3:] == ["value   3", "bound   2", "edges   4, 7"]


def test_the_live_line_counts(capsys, monkeypatch):
    monkeypatch.setattr("hvgraph.cli.progress._QUIET_SECONDS", 0)
    activity = Activity("Searching")
    activity.update({"labels_expanded": 12345, "search_seconds": 1.0})
    terminal.show(activity)
    assert "Searching  0 s, 12,345 labels" in capsys.readouterr().out

"""Options that are repeated, and references that are unlimited or do not fit."""

import json
import os
import random
from itertools import product

import pytest
import typer

from hvgraph.cli.app import app

COMMANDS = typer.main.get_command(app).commands
TOWNS = ["Alder", "Brook", "Cairn", "Elm", "Harbour"]


def answers(run):
    return [json.loads(line) for line in run.stdout.splitlines()]


def points(answer):
    return [solution["costs"] for solution in answer["solutions"]]


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_that_drops_a_value_says_so(name):
    group = typer.main.get_command(app)
    for option in COMMANDS[name].params:
        if option.param_type_name != "option":
            continue
        flag, context = option.opts[0], typer.Context(group)
        words = (
            [flag, *(option.secondary_opts or [flag])] if option.is_flag else [flag, "1", flag, "2"]
        )
        group.resolve_command(context, [name, *words])
        drops = bool(option.secondary_opts) if option.is_flag else not option.multiple
        assert [flag in note for note in context.meta["notes"]] == [True] * drops


def test_the_note_on_a_repeat_reaches_the_user_once(hvgraph, roads, monkeypatch):
    run = hvgraph("solve", *roads, "--source", "Elm", "--undirected", "--directed", "--json")
    assert [each["notes"][-1][-21:] for each in answers(run)] == ["--directed, was used."] * 2
    assert "--directed" not in run.stderr
    monkeypatch.setattr(os, "execv", lambda *_: None)
    run = hvgraph("reproduce", "--preset", "laptop", "--preset=smoke", "--cores", 1, "--cores=2")
    assert [line.split()[0] for line in run.stderr.splitlines()] == ["--preset", "--cores"]


@pytest.mark.parametrize("seed", range(4))
def test_each_source_is_answered_as_if_alone(hvgraph, roads, seed):
    draw = random.Random(seed)
    sources, targets = draw.sample(TOWNS, 2), draw.sample(TOWNS, 1 + seed % 2)
    words = [word for town in targets for word in ("--target", town)]
    words = ["front", roads[0], "--json", *(words if seed < 2 else ["--all-targets"])]
    found = answers(hvgraph(*words, "--source", sources[0], "--source", sources[1]))
    alone = [each for source in sources for each in answers(hvgraph(*words, "--source", source))]
    assert list(map(points, found)) == list(map(points, alone))
    if seed < 2:
        assert [(e["source"], e["target"]) for e in found] == list(product(sources, targets))


@pytest.mark.parametrize("seed", range(4))
def test_inf_leaves_a_cost_of_a_front_unlimited(hvgraph, roads, tmp_path, seed):
    [whole] = map(points, answers(hvgraph("front", *roads, "--json")))
    k = seed % 2
    limit = random.Random(seed).choice(whole)[k]
    typed = f"inf,{limit}" if k else f"{limit},inf"
    (queries := tmp_path / "q.csv").write_text(f"source,target,r1,r2\nAlder,Harbour,{typed}\n")
    for words in ([*roads, "--reference", typed], [roads[0], "--queries", queries]):
        [within] = map(points, answers(hvgraph("front", *words, "--json")))
        assert within == [point for point in whole if point[k] <= limit]
        assert hvgraph("solve", *words).exit_code == 2


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("u,v,a,b", "1,2,3,4"),
        ("p sp 2 99999", "a 1 2 3 4"),
        ("sp min 2 99999\n1 1\n2 -1", "1 2 3 4"),
        ("mmst 2 99999 2", "e 0 1 3 4"),
        ("2 99999", "0 1 3 4"),
        ("2 99999 1\n0\n9\n0\n0", "1 2 3 4"),
        ("<NUMBER OF NODES> 2", "1 2 3 4 5 ;"),
    ],
)
def test_a_wrong_length_is_refused_before_the_rows_are_read(hvgraph, table, head, row):
    """The last row is broken, and only a reference that fits gets that far."""
    words = table(head, *[row] * 13_000, "?,?,?,?,?")
    flag = random.Random(row).choice(["--reference", "--weighted-sum", "--chebyshev"])
    assert f"{flag} has 3 entries" in hvgraph("solve", *words, flag, "1,2,3").stderr
    assert "graph.csv" in hvgraph("solve", *words, flag, "1,2").stderr


def test_named_costs_need_no_file_to_refuse_a_wrong_length(hvgraph, tmp_path):
    (queries := tmp_path / "q.csv").write_text("source,target,r1,r2,r3\n1,2,3,4,5\n")
    words = ["solve", tmp_path / "absent.csv", "--costs", "a,b"]
    assert "--epsilon has 3 entries" in hvgraph(*words, "--tree", "--epsilon", "min,1,2").stderr
    assert "line 2: the reference has 3" in hvgraph(*words, "--queries", queries).stderr

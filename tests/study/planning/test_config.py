import json
import re
from collections import Counter
from pathlib import Path

import pytest
import yaml
from own_study import plan_of, with_defaults
from project import ROOT

from hvgraph.errors import InputError
from hvgraph.study.planning import resources


@pytest.fixture(autouse=True)
def away_from_any_results(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("preset", sorted((ROOT / "presets").glob("*.yaml")), ids=lambda p: p.stem)
def test_each_preset_is_valid_and_has_its_own_results(preset):
    assert str(plan_of(preset.read_text()).results) == f"results/{preset.stem}"


def test_every_key_is_in_the_manual():
    pages = ("config", "own-methods")
    manual = "".join((ROOT / f"docs/reference/{page}.md").read_text() for page in pages)
    schema = yaml.safe_load((ROOT / "rules/config.schema.yaml").read_text())
    parts = [schema, *schema["properties"].values(), *schema["$defs"].values()]
    keys = {key for part in parts for key in part.get("properties", {})}
    assert {key for key in keys if f"`{key}`" not in manual} == set()


@pytest.mark.parametrize(
    ("overlay", "message"),
    [
        ("sead: 1", "sead is not a key. Did you mean 'seed'?"),
        ("instances: many", "instances is 'many', and must be a whole number"),
        (
            "paths: {sets: [{name: a, folder: examples, read: {allow_negative: true}}]}",
            "read.allow_negative cannot be used: a study takes costs of zero or more",
        ),
        ("instances: 0", "must be at least 1"),
        ("scip: {cutoff: .nan}", "scip.cutoff is 'nan', and must be a number"),
        ("scip: {ilp: al}", "must be a number or 'all'"),
        ("name: ../up", "name is '../up'"),
        ("name: reference", "committed copy"),
        ("shares: [50]", "must include 100"),
        ("paths: {methods: [lable-d1]}", "Did you mean 'label-d1'?"),
        ("paths: {methods: [ilp]}", "scip.ilp"),
        ("paths: {sets: [{type: sqare, n: 9}]}", "Did you mean 'square'?"),
        ("paths: {sets: [{type: square, n: 50}]}", "not a square. Did you mean 49?"),
        ("paths: {sets: [{type: complete, n: 50, m: 245}]}", "that graph has 2450"),
        ("paths: {sets: [{type: random, n: 9}]}", "paths.sets[0] needs m from 9 to 72"),
        ("paths: {sets: [{type: complete, n: 100000}]}", "the limit is"),
        ("paths: {sets: [{name: a, folder: ., n: 5}]}", "does not apply to a folder set"),
        ("paths: {sets: [{name: a, folder: gone}]}", "there is no folder gone"),
        ("paths: {sets: [{type: square, n: 9}, {type: square, n: 9}]}", "Two sets are named"),
        ("trees: {methods: [label]}", "not one of auto, branch"),
        ("trees: {correlations: [2]}", "must be at most 1"),
        ("trees: {correlations: [0, 0.0]}", "not repeat"),
        ("trees: {sets: [{type: complete, n: 5, m: 20}]}", "that graph has 10"),
        ("trees: {sets: [{name: a, folder: ., queries: [[1, 2]]}]}", "does not apply to trees"),
        ("paths: {correlations: [0]}", "does not apply to paths"),
        ("paths: {sets: [{type: square, n: 9, costs: 17}]}", "must be at most 16"),
        ("paths: {sets: [{type: square, n: 9, costs: 3, dimensions: [3]}]}", "Give one of them"),
        ("paths: {sets: [{type: square, n: 9, costs: 3, scip: {ilp: 1}}]}", "SCIP takes two"),
        ("paths: {sets: [{name: a, folder: ., costs: 3}]}", "does not apply to a folder set"),
        ("paths: {sets: [{name: a, folder: ., more_files: [c]}]}", "but no second_files"),
    ],
)
def test_a_mistake_is_refused_by_name(overlay, message):
    with pytest.raises(InputError, match=re.escape(message)):
        plan_of(overlay)


def test_values_from_the_command_line_get_their_types():
    config = plan_of("{shares: ['100'], scip: {cutoff: '1e3', ilp: '2'}, name: 7}").config
    assert (config["shares"], config["name"]) == ([100], "7")
    assert (config["scip"]["cutoff"], config["scip"]["ilp"]) == (1000, 2)


def test_the_full_study_is_hundreds_of_cluster_jobs():
    assert 100 < len(plan_of("{}").jobs()) < 1000


def test_requests_follow_the_instance_the_cutoff_and_the_attempt():
    sets = plan_of("scip: {cutoff: 7200}").sets
    small, large = sets["square-49"], sets["complete-25"]
    asked = [resources.scip(large, "0-49", "ilp", attempt) for attempt in (1, 2, 3)]
    assert all(needs.runtime * 60 > 7200 + 300 for needs in asked)
    assert resources.scip(small, "0-49", "ilp", 1).mem_mb < asked[0].mem_mb < asked[1].mem_mb
    assert asked[2].mem_mb > large.scip["memory_mb"]
    first, second = (resources.timing(small, "0-49", "0-49", attempt) for attempt in (1, 2))
    assert first.runtime < second.runtime and first.mem_mb < second.mem_mb


def test_more_costs_ask_for_more():
    sets = plan_of("paths: {sets: [{type: square, n: 900}, {type: square, n: 900, costs: 4}]}").sets
    two, four = (
        resources.fronts(sets[name], "0-49", 1) for name in ("square-900", "square-900-d4")
    )
    assert two.mem_mb < four.mem_mb and two.runtime < four.runtime


def test_slow_methods_are_timed_in_more_jobs_of_a_few_hours_each():
    plan = plan_of("{}")
    jobs = Counter(job.each.name for job in plan.jobs("time_method"))
    assert jobs["random-5000-30000"] == jobs["trees-complete-6"] == 1
    assert 1 < jobs["trees-complete-10"] < jobs["trees-square-25"] == 30
    for job in (each.wildcards for each in plan.jobs("time_method")):
        assert resources.timing(plan.sets[job["set"]], job["batch"], job["part"], 1).runtime < 200


def test_only_some_methods_may_get_the_stricter_shares():
    plan = plan_of("{shares: [100, 10], paths: {methods: [label, auto], at_every_share: [label]}}")
    assert plan.sets["square-49"].timed == {"auto": [100], "label": [10, 100]}


def test_scip_gets_the_first_instances_of_each_correlation():
    entry = "{type: square, n: 9, instances: 5, batch: 2, scip: {ilp: 3, conic: 0}}"
    plan = plan_of(f"trees: {{correlations: [-0.5, 0.5], sets: [{entry}]}}")
    every = (job.wildcards for job in plan.jobs("run_scip"))
    jobs = [(w["batch"], w["index"]) for w in every if w["set"] == "trees-square-9"]
    assert jobs == [*(("0-1", index) for index in "0123"), ("2-3", "0"), ("2-3", "1")]


def test_the_public_preset_lists_every_published_tree_file(reference_data):
    known = json.loads((reference_data / "downloads.json").read_text())
    listed = plan_of((ROOT / "presets/public.yaml").read_text()).downloads.values()

    def trees(entries):
        return {(e["file"], e["url"], e["sha256"]) for e in entries if e["file"].endswith(".in")}

    assert trees(listed) == trees(known) and len(trees(listed)) == 15


@pytest.mark.parametrize("preset", [None, "laptop", "smoke"])
def test_dimensions_are_studied_unless_scaling_and_trees_are_switched_off(preset):
    overlay = yaml.safe_load((ROOT / f"presets/{preset}.yaml").read_text()) if preset else {}
    sets = [each for each in plan_of(str(overlay)).sets.values() if each.study == "dimensions"]
    assert {each.problem for each in sets} == {"path", "tree"}
    assert all(each.entry["dimensions"] == [2, 3, 4, 5] for each in sets)
    assert not [*plan_of(str(overlay)).check()]

    overlay = with_defaults({"scaling": {"sets": []}, "trees": {"sets": []}}, overlay)
    assert {each.study for each in plan_of(str(overlay)).sets.values()} == {"paths"}


def test_stating_two_costs_changes_no_setting():
    entries = ("{type: square, n: 9}", "{type: square, n: 9, costs: 2}")
    plain, stated = (plan_of(f"paths: {{sets: [{entry}]}}") for entry in entries)
    assert plain.jobs()[0].path == stated.jobs()[0].path


@pytest.mark.parametrize(
    "entry",
    [
        "type: square, n: 9, costs: 3",
        "type: square, n: 9, dimensions: [2, 3]",
        "folder: ., read: {costs: [a, b, c]}",
        "folder: ., second_files: b, more_files: [c]",
    ],
)
def test_scip_is_not_planned_for_more_costs_and_that_is_said(entry):
    for name in "abc":
        Path(name).touch()
    plan = plan_of(f"paths: {{sets: [{{name: mine, {entry}}}]}}")
    assert not [job for job in plan.jobs("run_scip", "record_too_large") if job.each.name == "mine"]
    assert [*plan.check()] == ["SCIP takes two costs, so it is not run on mine, which has more."]


def test_a_graph_may_have_a_file_for_each_cost():
    files = [Path(f"{graph}.{cost}") for graph in "ab" for cost in "xyz"]
    for file in files:
        file.touch()
    entry = "{name: mine, folder: ., second_files: '*.y', more_files: ['*.z'], batch: 1}"
    mine = plan_of(f"paths: {{sets: [{entry}]}}").sets["mine"]
    assert [mine.files(batch) for batch in mine.batches] == [files[:3], files[3:]]

    x, y, z = ({"url": f"https://example.org/{c}", "sha256": "0" * 64} for c in "xyz")
    entry = {"name": "mine", "downloads": [x | {"second": y | {"second": z}}]}
    mine = plan_of(f"paths: {{sets: [{entry}]}}").sets["mine"]
    assert [file.name for file in mine.files("x")] == ["x", "y", "z"]


def test_the_preset_open_trees_lists_the_open_instances(reference_data):
    known = json.loads((reference_data / "open-trees/index.json").read_text())
    listed = plan_of((ROOT / "presets/open-trees.yaml").read_text()).downloads.values()
    assert {(e["url"], e["sha256"]) for e in listed} == {(e["url"], e["sha256"]) for e in known}

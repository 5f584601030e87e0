import yaml
from project import ROOT
from snakemake.utils import update_config

from hvgraph.study.planning import resources
from hvgraph.study.planning.config import checked
from hvgraph.study.planning.plan import Plan


def asked(overlay, estimate, *job):
    """What the three attempts at the first batch of paths ask for, and the warnings."""
    config = yaml.safe_load((ROOT / "config.yaml").read_text())
    update_config(config, yaml.safe_load(overlay))
    plan, said = Plan(checked(config, ROOT / "rules/config.schema.yaml")), []
    caps, each = resources.Caps(plan.config, said.append), next(iter(plan.sets.values()))
    batch = next(iter(each.batches))
    return [caps.asked(estimate, each, batch, *job, attempt=n) for n in (1, 2, 3)], said


LARGE = "paths: {sets: [{type: random, n: 1000000, m: 6000000, instances: 5}]}"


def test_retries_grow_up_to_the_caps():
    (first, second, last), said = asked(LARGE, resources.fronts)
    assert first < second < last == (64000, 24 * 60)
    assert not said


def test_a_first_attempt_is_not_cut_in_silence():
    attempts, said = asked(LARGE + "\ncluster: {max_memory_mb: 2000}", resources.fronts)
    assert {each.mem_mb for each in attempts} == {2000}
    assert len(said) == 1 and "cluster.max_memory_mb (2000)" in said[0]


def test_scips_first_request_grows_with_the_cutoff_up_to_its_limit():
    def first(cutoff, more=""):
        overlay = f"paths: {{sets: [{{type: complete, n: 25}}]}}\nscip: {{cutoff: {cutoff}}}\n"
        return asked(overlay + more, resources.scip, "ilp")[0][0].mem_mb

    assert 3400 < first(600) < first(3600) < first(36000) == first(72000) == 1000 + 16000
    assert first(36000, "cluster: {max_memory_mb: 17000}") == 17000


def test_scip_keeps_limits_that_do_not_fit_and_says_so():
    attempts, said = asked("scip: {cutoff: 172800, memory_mb: 100000}", resources.scip, "ilp")
    assert all(each.runtime > 48 * 60 for each in attempts)
    assert attempts[-1].mem_mb == 101000
    assert [warning.split()[0] for warning in said] == ["scip.memory_mb", "scip.cutoff"]

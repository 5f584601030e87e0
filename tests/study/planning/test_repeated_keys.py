import pytest
from project import ROOT

from hvgraph.study.planning.repeated_keys import repeated_keys


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("paths: {sets: []}\nname: a\npaths: {}\n", ["line 3: 'paths' replaces all that line 1"]),
        ("sets:\n- &a\n  n: 4\n  'n': 9\n- *a\n", ["line 4: 'n' replaces all that line 3"]),
        ('{"seed": 1,\n "seed": 2}', ["line 2: 'seed' replaces all that line 1"]),
        ("a: &a {n: 4}\nb: {<<: *a, n: 9}\n", []),
        ('{\n\t"seed": 1\n}', []),
    ],
)
def test_a_repeated_key_is_named_with_both_lines(tmp_path, text, expected):
    file = tmp_path / "study.yaml"
    file.write_text(text)
    said = [f"{file}, {each} gives it. Write the key once." for each in expected]
    assert list(repeated_keys(file)) == said


def test_our_own_configs_repeat_none():
    files = [ROOT / "config.yaml", *ROOT.glob("presets/*.yaml"), *ROOT.glob("examples/*/*.yaml")]
    assert [each for file in files for each in repeated_keys(file)] == []

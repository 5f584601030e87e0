"""Files rebuilt from users' reports, and what each command must make of them."""

import json
import shlex
from pathlib import Path

import pytest

INPUTS = Path(__file__).parents[2] / "inputs"
CASES = [
    case | {"file": f"{folder}/{case['file']}"}
    for folder in ("reported", "misread")
    for case in json.loads((INPUTS / folder / "cases.json").read_text(encoding="utf-8"))
]
OUTCOMES = {"front", "fronts", "value", "note", "refused"}


def to_nine_digits(points):
    return [[float(f"{cost:.9g}") for cost in point] for point in points]


def front_of(answer):
    return to_nine_digits(solution["costs"] for solution in answer["solutions"])


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['file']}: {case['about']}")
def test_reported_case(hvgraph, case):
    assert OUTCOMES & set(case)
    command, *options = shlex.split(case["command"])
    file = INPUTS / case["file"]
    result = hvgraph(command, file, *options, "--json")

    if "refused" in case or ("or_refused" in case and result.exit_code == 2):
        assert result.exit_code == 2
        assert case.get("refused", case.get("or_refused")) in result.stderr.replace(str(file), "")
        return
    if "fronts" in case:
        assert result.exit_code == 0
        fronts = [front_of(json.loads(line)) for line in result.stdout.splitlines()]
        assert fronts == list(map(to_nine_digits, case["fronts"]))
        return

    assert result.stdout, result.stderr
    answer = json.loads(result.stdout)
    if answer["status"] == case.get("or_status"):
        assert result.exit_code != 0
        return
    assert result.exit_code == 0
    if "front" in case:
        assert front_of(answer) == to_nine_digits(case["front"])
    if "value" in case:
        assert answer["value"] == pytest.approx(case["value"], rel=1e-9)
    if "note" in case:
        assert any(case["note"] in note for note in answer["notes"])

import re
from pathlib import Path

import pytest
from own_study import plan_for

from hvgraph.errors import InputError
from hvgraph.study.own.answers import from_text
from hvgraph.study.planning import resources

FILES = {
    "my code/mine.py": "import near\nfrom kit import tool\ndef solve(problem, reference): pass\n",
    "my code/near.py": "def later():\n    import far\n",
    "my code/far.py": "import near\n",
    "my code/kit/__init__.py": "",
    "my code/kit/tool.py": "from . import part\n",
    "my code/kit/part.py": "",
    "my code/unused.py": "",
    "broken.py": "def solve(:\n",
    "program": "#!/bin/sh\n",
    "script.sh": "",
}
FUNCTION = {"python": "my code/mine.py:solve"}


@pytest.fixture(autouse=True)
def files(folder):
    for name, text in FILES.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    Path("program").chmod(0o755)


@pytest.mark.parametrize(
    ("name", "method", "message"),
    [
        ("m", {"python": "absent.py:solve"}, "methods.m: there is no file absent.py"),
        ("m", {"python": "my code/mine.py:solv"}, "no function solv. Did you mean 'solve'?"),
        ("m", {"python": "my code/mine.py"}, "must be a file and a function"),
        ("m", {"python": "broken.py:solve"}, "not valid Python: invalid syntax (broken.py, line 1"),
        ("m", FUNCTION | {"format": "csv"}, "format is for a command"),
        ("m", {}, "needs either python or command"),
        ("m", {"command": "./program a"}, "must be a list of the program and its arguments"),
        ("m", {"command": ["./program a"]}, "Give each argument as an entry of its own"),
        ("m", {"command": ["program"]}, "Did you mean './program'?"),
        ("m", {"command": ["./script.sh"]}, "is not executable"),
        ("m", {"command": ["{python}", "-u", "absent.py"]}, "there is no file absent.py"),
        ("m", {"command": ["./program", "-s={sorce}"]}, "Did you mean 'source'?"),
        ("m", {"command": ["./program", {"instance": None}]}, "must be text in quotes"),
        ("branch", FUNCTION, "the name of one of hvgraph's methods"),
        ("a\nb", FUNCTION, "printable"),
    ],
)
def test_a_faulty_method_is_refused_before_any_job(name, method, message):
    with pytest.raises(InputError, match=re.escape(message)):
        plan_for({name: method})


@pytest.mark.parametrize(
    ("method", "watched"),
    [
        (FUNCTION, "mine near far __init__ tool part"),
        ({"command": ["{python}", "my code/near.py"]}, "near far"),
        ({"command": ["./program", 3, "script.sh", "{}" * 200, "${HOME}"]}, "program script"),
    ],
)
def test_an_edit_outdates_the_timed_runs_alone(method, watched):
    def setups():
        return {(job.stage, job.path) for job in plan_for(m).jobs()}

    m = {"m": method}
    before = setups()
    for name, text in FILES.items():
        Path(name).write_text(f"{text}# edited\n")
        before, earlier = setups(), before
        outdated = {stage for stage, _ in before - earlier}
        assert outdated == ({"time_method"} if Path(name).stem in watched.split() else set()), name


def test_a_job_has_time_for_every_hang_and_room_for_the_limit():
    entry = {"name": "s", "type": "square", "n": 9, "instances": 5}
    plan = plan_for({"m": FUNCTION}, entry=entry, timing={"cutoff": 600, "memory_mb": 9000})
    needs = resources.timing(plan.sets["s"], "0-4", "0-4", attempt=1)
    assert needs.runtime > 50 and needs.mem_mb > 9000


@pytest.mark.parametrize(
    ("printed", "answer"),
    [
        ("", ([], None)),
        ("3 0\r\n7,2\n", ([3, 0, 7, 2], None)),
        ("[3, 0]", ([3, 0], None)),
        ('{"edges": null, "seconds": 0.5, "labels": 9}', (None, 0.5)),
    ],
)
def test_what_a_command_may_print(printed, answer):
    found, seconds = from_text(printed, "optimum")
    assert (found.edges, seconds) == answer


@pytest.mark.parametrize(
    "printed",
    [
        "1.0",
        "1_0",
        "{}",
        '{"edges": [true]}',
        '{"edges": [], "seconds": NaN}',
        "[1] [2]",
        "[" * 9999,
    ],
    ids=lambda printed: printed[:30],
)
def test_what_it_may_not(printed):
    with pytest.raises(ValueError, match=r"edge|JSON|seconds"):
        from_text(printed, "optimum")

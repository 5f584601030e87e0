"""Users' files as a study's instances."""

import pytest

from hvgraph import InputError
from hvgraph.study.instances.graph_files import GraphFiles


def test_a_negative_cost_is_refused_without_advice_that_a_study_cannot_follow(tmp_path):
    (file := tmp_path / "hills.csv").write_text("u,v,a,b\n1,2,3,-1\n")
    source = GraphFiles("path", "file", {}, [], None)
    with pytest.raises(InputError, match=r"line 2.*-1 is negative. A study takes costs of zero"):
        next(source.instances([{"name": "hills", "contents": ["digest"]}], [file]))

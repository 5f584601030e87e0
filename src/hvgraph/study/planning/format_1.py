"""Recognises the records of 6cbe8eb, which hold a stamp and no separate digest of their settings.

Their settings are unchanged if today's, with the code of that release, give the same stamp.
"""

from hvgraph.study.planning.plan import Plan
from hvgraph.study.planning.sets import GeneratedSet, InstanceSet
from hvgraph.study.running.records import Settings

TIMED_ALONE = "timed/{set}/{batch}/{method}.{share}.json"
"""That release had a job for each method and share."""

# The digests of its code, by stage, problem and method.
_CODE = {
    "choose_k_points path auto": "35ee13145d08bd9d",
    "choose_k_points tree auto": "9c3b6c86d54771cd",
    "choose_references": "7433b5d6d57dad44",
    "enumerate_fronts path auto": "1922bd1ff59fd834",
    "enumerate_fronts path martins": "188086d2d4be5195",
    "enumerate_fronts tree auto": "17a4c12c6c2b2a87",
    "enumerate_fronts tree branch": "663729a064db4359",
    "generators": "793de5c3972248b8",
    "graph_files": "a6dab867fc100e8f",
    "run_scip": "b85c9418be90e292",
    "time_method path auto": "a53275fd516d9377",
    "time_method path label": "6bfcb654bb93dbf2",
    "time_method path label-d1": "fbe51bbf44be0d46",
    "time_method path label-d12": "fbe51bbf44be0d46",
    "time_method path label-d2": "fbe51bbf44be0d46",
    "time_method tree auto": "97584d8b254eaf88",
    "time_method tree branch": "d72fa45346d3ae07",
    "time_method tree branch-e1": "c50db13021fb9858",
    "time_method tree branch-e12": "c50db13021fb9858",
    "time_method tree branch-e2": "c50db13021fb9858",
}


class Format1Plan(Plan):
    def timed_alone(self, set: str, batch: str, method: str, share: str) -> Settings:
        settings, upstream = (
            {"method": method, **self._timing()},
            self.references(set, batch, share),
        )
        return self._stamped("time_method", self.sets[set], settings, upstream)

    def _code(self, stage: str, each: InstanceSet, settings: Settings) -> str:
        if stage == "make_instances":
            return _CODE["generators" if isinstance(each, GeneratedSet) else "graph_files"]
        stage = stage.replace("record_too_large", "run_scip")
        method = settings.get("method", "auto")
        return _CODE.get(stage) or _CODE.get(f"{stage} {each.problem} {method}", "")

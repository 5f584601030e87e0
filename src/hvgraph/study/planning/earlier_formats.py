"""Recognises the runs in records of formats 1 to 3, which hold only digests of their settings.

They have today's settings if those, written as they were then, give the same digest.
"""

from collections.abc import Iterator
from contextlib import suppress

from hvgraph.study.planning.plan import Job, Plan
from hvgraph.study.planning.sets.base import span
from hvgraph.study.running.records import Record, Settings, digest
from hvgraph.study.timing.reuse import Run

# Format 1 has no digest without the code. These are of its code, by stage and problem or method.
_CODE = {
    "make_instances": {"generated": "793de5c3972248b8", "files": "a6dab867fc100e8f"},
    "enumerate_fronts": {"path auto": "1922bd1ff59fd834", "path martins": "188086d2d4be5195"}
    | {"tree auto": "17a4c12c6c2b2a87", "tree branch": "663729a064db4359"},
    "choose_references": dict.fromkeys(("path", "tree"), "7433b5d6d57dad44"),
    "choose_k_points": {"path": "35ee13145d08bd9d", "tree": "9c3b6c86d54771cd"},
    "run_scip": dict.fromkeys(("path", "tree"), "b85c9418be90e292"),
    "time_method": {"path auto": "a53275fd516d9377", "path label": "6bfcb654bb93dbf2"}
    | {"tree auto": "97584d8b254eaf88", "tree branch": "d72fa45346d3ae07"}
    | {f"path label-d{n}": "fbe51bbf44be0d46" for n in (1, 2, 12)}
    | {f"tree branch-e{n}": "c50db13021fb9858" for n in (1, 2, 12)},
}


def recognised_runs(plan: Plan, job: Job, record: Record) -> Iterator[Run]:
    is_timed, (name, _) = job.stage == "time_method", job.path.stem.rsplit(".", 1)
    if record.path.parent != job.path.parent or not (is_timed or name in record.path.stem):
        return
    names = [*dict.fromkeys(row["instance"] for row in record.rows)]
    # No row tells the limit on memory, but it is usually the present one or a round number.
    guesses = [{}, *({"memory_mb": each} for each in range(1000, 65000, 1000))]
    readings = ((each, *r) for each in guesses for r in _readings(plan, job, record, each))
    with suppress(LookupError, ValueError):  # a method that is gone, or another kind of record
        for limits, first, settings, inputs in readings:
            if _digest(job, record.format, settings, inputs) == (record.setup or record.stamp):
                for row in record.rows:
                    kind = (row["share"], row["method"], row.get("seed")) if is_timed else ()
                    if wanted := job.runs.get((first + names.index(row["instance"]), *kind)):
                        yield Run.of_an_earlier_format(record._replace(limits=limits), row, wanted)
                return


def _readings(
    plan: Plan, job: Job, record: Record, limits: Settings
) -> Iterator[tuple[int, Settings, list[Job]]]:
    """Settings that the record may have had, each with its first place and its inputs."""
    now, row = job.settings | limits, record.rows[0]
    cutoff = {"cutoff": row.get("cutoff", now["cutoff"])}
    if job.stage == "choose_k_points":
        yield 0, job.settings, job.inputs[1:]
    elif job.stage != "time_method":
        asked = {"method": now["model"], "index": now.get("index"), "memory_mb": now["memory_mb"]}
        yield now.get("index", 0), asked | cutoff, job.inputs
    else:
        timing = cutoff | {"repeat_seconds": now["repeat_seconds"]}
        where = {key: job.wildcards[key] for key in ("set", "batch")}
        made = sorted({(row["method"], row["share"]) for row in record.rows})
        # An instance with its own reference has no rows at the other shares.
        for runs in made, [(name, s) for name, shares in job.each.timed.items() for s in shares]:
            shares = sorted({share for _, share in runs})
            inputs = [plan.job("choose_references", **where, share=str(s)) for s in shares]
            if record.format == 1:  # it had a record for each method and share
                yield 0, timing | {"method": row["method"]}, inputs
                continue
            own = {name: plan.own[name] | limits for name, _ in runs if name in plan.own}
            for seeded in (row for row in record.rows if row.get("seed")):
                own[seeded["method"]]["seeds"] = seeded["seed"]  # the last is the highest
            part = span(record.path.name.partition(".")[0])
            more = {"own": own, "task": now["task"] if now["task"] == "front" else None}
            asked = {"runs": runs, "part": part, "processes": now["processes"]}
            yield part[0], timing | asked | {k: v for k, v in more.items() if v}, inputs


def _digest(job: Job, version: int, settings: Settings, inputs: list[Job]) -> str:
    upstream = " ".join(_digest(each, version, _then(each), each.inputs) for each in inputs) or None
    if version > 1:
        return digest([settings, upstream])
    codes = _CODE[job.stage.replace("record_too_large", "run_scip")]
    kind = job.each.problem if inputs else "generated" if "shape" in settings else "files"
    return digest([settings, codes.get(kind) or codes[f"{kind} {settings['method']}"], upstream])


def _then(job: Job) -> Settings:
    """The settings of a job that only prepares."""
    now = {key: value for key, value in job.settings.items() if key != "check_sums" or value}
    if graphs := now.get("graphs"):
        now["graphs"] = [[each["name"], *each["contents"]] for each in graphs]
        now["queries"] = job.each.entry.get("queries")
        if job.each.table:
            rows = {each["name"]: each["rows"] for each in graphs}
            now["queries"] = {"table": job.each.table.file, "rows": rows}
        if job.each.downloads:
            now["correlation_of"] = {each["name"]: each["correlation"] for each in graphs}
    return now

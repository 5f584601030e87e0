"""Reference points that admit a given share of each front."""

from collections.abc import Sequence

from hvgraph.study.running.records import Job, Row, read_record, write_record


def run(job: Job) -> None:
    share, position = job.settings["share"], job.settings["position"]
    write_record(job, [_row(front, share, position) for front in read_record(job.inputs[0]).rows])


def reference_point(front: Sequence[Sequence[int]], count: int, position: float) -> tuple[int, int]:
    """A point that admits just `count` consecutive points of a front sorted by first cost.

    It lies one unit beyond the worst of them in each cost, unless that would admit a neighbour.
    """
    first = int((len(front) - count) * position)
    last = first + count - 1
    x, y = front[last][0] + 1, front[first][1] + 1
    if last + 1 < len(front) and front[last + 1][0] == x:
        x -= 1
    if first > 0 and front[first - 1][1] == y:
        y -= 1
    return x, y


def _row(front: Row, share: int, position: float) -> Row:
    points = front["points"]
    count = max(share * len(points) // 100, 1) if points else 0
    r1, r2 = reference_point(points, count, position) if points else (0, 0)
    if sum(x <= r1 and y <= r2 for x, y in points) != count:
        raise AssertionError(f"{front['instance']}: ({r1}, {r2}) does not admit {count} points")
    return {"instance": front["instance"], "share": share, "reference": [r1, r2], "feasible": count}

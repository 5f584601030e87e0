"""The efficient set of each instance, as its nondominated points in inner units."""

from hvgraph.api import front
from hvgraph.errors import CheckError
from hvgraph.model.problems import Problem
from hvgraph.model.result import Status
from hvgraph.study.checking.validity import verified_costs
from hvgraph.study.instances.store import read_instances
from hvgraph.study.running.records import Job, Row, write_record


def run(job: Job) -> None:
    method = job.settings["method"]
    write_record(job, [_front(*each, method) for each in read_instances(job.inputs[0])])


def _front(row: Row, problem: Problem, method: str) -> Row:
    name = row["instance"]
    result = front(problem, method=method)
    if result.status not in (Status.OPTIMAL, Status.INFEASIBLE):
        raise MemoryError(f"{name}: the front does not fit in memory")
    points = [list(verified_costs(problem, each.edges, name)) for each in result.solutions]
    if row["published_front"] is not None:
        in_file_units = [list(problem.graph.unscaled(tuple(point))) for point in points]
        if in_file_units != sorted(row["published_front"]):
            raise CheckError(f"{name}: the front differs from the one published in its file")
    print(f"{name}: {len(points)} points")
    seconds = result.stats["total_seconds"]
    return {"instance": name, "d": problem.graph.d, "points": points, "seconds": seconds}

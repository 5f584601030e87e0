import hvgraph as hv


def solve(problem, reference):
    return hv.solve(problem, hv.Hypervolume(reference), "label-d12").solutions[0].edges

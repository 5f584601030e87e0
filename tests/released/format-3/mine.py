import time


def solve(problem, reference, size, seed):
    time.sleep(0.02)
    return [size]

"""Hands a job to the package. Its settings and files come as JSON on standard input."""

import os

from hvgraph.study.running.fork_server import run_in_a_fork

if __name__ == "__main__":
    if (status := run_in_a_fork()) is None:
        from hvgraph.study.running.job import main

        status = main()
    # Everything is written. Tidying up Numba's objects would take longer than many a job.
    os._exit(status)

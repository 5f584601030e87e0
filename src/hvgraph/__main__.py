"""`python -m hvgraph` is the command `hvgraph`."""

from hvgraph.cli import main

if __name__ == "__main__":
    main()

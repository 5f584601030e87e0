"""The command line. Until a command runs, nothing here may import NumPy: `--help` is instant."""

from hvgraph.cli.process import (
    prepare_streams,
    reporting_bugs,
    spare_the_collector,
    stopping_on_interrupt,
)


def main() -> None:
    """The program `hvgraph`."""
    spare_the_collector()
    prepare_streams()
    # In this order, an error that Ctrl-C causes within the compiler is not taken for a bug.
    with reporting_bugs(), stopping_on_interrupt():
        from hvgraph.cli.app import app

        app(prog_name="hvgraph")

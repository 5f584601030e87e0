"""The command line. Until a command runs, nothing here may import NumPy: `--help` is instant."""

from hvgraph.cli.process import prepare_streams, reporting_bugs, stopping_on_interrupt


def main() -> None:
    """The program `hvgraph`."""
    prepare_streams()
    with stopping_on_interrupt(), reporting_bugs():
        from hvgraph.cli.app import app

        app(prog_name="hvgraph")

"""An option that takes one value keeps the last that was given. Say so, in every command."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import typer
from typer.core import TyperGroup

from hvgraph.cli.solving.options import NOTES


class NotingRepeats(TyperGroup):
    """Commands that answer with notes get these among them. The others print them at once."""

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        name, command, words = super().resolve_command(ctx, args)
        if command is not None:
            ctx.meta[NOTES] = notes = tuple(_notes(command, words))
            if not hasattr(command.callback, NOTES):
                for note in notes:
                    typer.echo(note, err=True)
        return name, command, words


def _notes(command: Any, words: list[str]) -> Iterator[str]:
    # Slips are left for the command's own parsing to report.
    context = command.context_class(command, resilient_parsing=True, **command.context_settings)
    values, passed_on, order = command.make_parser(context).parse_args(list(words))
    for option, count in Counter(order).items():
        if count == 1 or option.multiple:
            continue
        flag, last = option.opts[0], values[option.name]
        if not option.is_flag:
            yield f"{flag} was given {count} times. Only the last, {last!r}, was used."
        elif flag in words and (opposite := next(iter(option.secondary_opts), None)) in words:
            used = flag if last else opposite
            yield f"{flag} and {opposite} were both given. Only the last, {used}, was used."
    if context.ignore_unknown_options:
        flags = Counter(word.partition("=")[0] for word in passed_on if word.startswith("--"))
        for flag in (flag for flag, count in flags.items() if count > 1):
            yield f"{flag} was given {flags[flag]} times, and Snakemake keeps only the last."

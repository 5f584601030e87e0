"""YAML keeps the last of two equal keys in silence, so a pasted section can replace another."""

from collections.abc import Iterator
from pathlib import Path

import yaml


def repeated_keys(config_file: str | Path) -> Iterator[str]:
    """A warning for each."""
    if not Path(config_file).is_file():
        return  # a pipe cannot be read twice
    try:
        root = yaml.compose(Path(config_file).read_bytes(), yaml.SafeLoader)
    except yaml.YAMLError:
        return  # JSON with tabs, which Snakemake has accepted
    waiting, seen = [root], set()
    while waiting:
        node = waiting.pop()
        if node in seen:  # through an alias
            continue
        seen.add(node)
        if isinstance(node, yaml.SequenceNode):
            waiting += node.value
        elif isinstance(node, yaml.MappingNode):
            lines: dict[str, int] = {}
            for key, value in node.value:
                name, line = key.value, key.start_mark.line + 1
                if name in lines and name != "<<":
                    yield (
                        f"{config_file}, line {line}: '{name}' replaces all that line "
                        f"{lines[name]} gives it. Write the key once."
                    )
                lines[name] = line
                waiting.append(value)

"""YAML keeps the last of two equal keys in silence, so a pasted section can replace another."""

from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml


def repeated_keys(config_file: str | Path) -> list[str]:
    """A warning for each."""
    warnings = []

    class Watching(yaml.SafeLoader):
        def compose_mapping_node(self, anchor: Any) -> yaml.MappingNode:
            node, lines = super().compose_mapping_node(anchor), dict[str, int]()
            for name, line in ((str(key.value), key.start_mark.line + 1) for key, _ in node.value):
                if name in lines and name != "<<":
                    what = f"'{name}' replaces all that line {lines[name]} gives it"
                    warnings.append(f"{config_file}, line {line}: {what}. Write the key once.")
                lines[name] = line
            return node

    if Path(config_file).is_file():  # a pipe cannot be read twice
        with suppress(yaml.YAMLError):  # JSON with tabs, which Snakemake has accepted
            yaml.compose(Path(config_file).read_bytes(), Watching)
    return warnings

"""Which machine a result comes from."""

import platform
import re
from functools import cache
from pathlib import Path


@cache
def machine() -> dict[str, str]:
    info = Path("/proc/cpuinfo")
    model = info.exists() and re.search(r"^model name\s*: (.+)", info.read_text(), re.MULTILINE)
    cpu = model[1] if model else platform.processor() or platform.machine()
    return {"cpu": cpu, "host": platform.node()}

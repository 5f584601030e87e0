#!/usr/bin/env bash
# Checks that the lower bounds can be installed on each platform, and runs the smoke preset on them.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"${PYTHON:-python3}" -m venv venv
venv/bin/python -m pip install --quiet uv
export VIRTUAL_ENV="$scratch/venv"

# Each bound becomes a pin: a resolver would quietly pass over one that cannot be installed.
venv/bin/python - "$checkout/pyproject.toml" >lowest.txt <<'PYTHON'
import pathlib, sys, tomllib
project = tomllib.loads(pathlib.Path(sys.argv[1]).read_text(encoding="utf-8"))["project"]
print("\n".join(project["dependencies"]).replace(">=", "=="))
PYTHON
# The one package that has no wheel is plain Python.
wheels=(--only-binary :all: --no-binary connection-pool)
for platform in {x86_64,aarch64}-{manylinux_2_28,apple-darwin}; do
    MACOSX_DEPLOYMENT_TARGET=14 venv/bin/uv pip compile --quiet "${wheels[@]}" lowest.txt \
        --python-version 3.11 --python-platform "$platform" >/dev/null
done

venv/bin/uv pip install --quiet --requirements lowest.txt "$checkout"
venv/bin/hvgraph reproduce --preset smoke
test -s results/smoke/report.html
echo "The smoke preset runs on the lowest versions."

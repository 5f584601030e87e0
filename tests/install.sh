#!/usr/bin/env bash
# Installs hvgraph in a new environment outside the checkout, and uses it there.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
python="${PYTHON:-python3}"
scratch="$(mktemp -d)"
trap 'rm -rf "$scratch"' EXIT

if [[ "${1:-wheel}" == git ]]; then
    package="git+$("$python" -c 'import pathlib, sys; print(pathlib.Path(sys.argv[1]).as_uri())' "$checkout")"
else
    "$python" -m build --wheel --outdir "$scratch" "$checkout" >/dev/null
    package="$(echo "$scratch"/*.whl)"
fi
"$python" -m venv "$scratch/venv"
"$scratch/venv/bin/python" -m pip install --quiet --constraint "$checkout/constraints.txt" "$package"

mkdir "$scratch/a study"
cd "$scratch/a study"
cp "$checkout/examples/roads.csv" .
hvgraph="$scratch/venv/bin/hvgraph"
"$hvgraph" solve roads.csv --source Alder --target Harbour --json | grep '"value": 150,' >/dev/null
"$hvgraph" reproduce --preset smoke --quiet all
test -s results/smoke/report.html
"$hvgraph" reproduce --preset smoke --profile slurm --dry-run 2>&1 | grep 'Nothing to be done'

# The command that `new` prints works as it stands.
PATH="$scratch/venv/bin:$PATH" bash -c "$("$hvgraph" new "my paper" | grep '^  cd ')" >/dev/null
grep -q mine "my paper/results/study/report.html"
grep -q theirs "my paper/results/study/report.html"
echo "The installed package solves, reproduces, and runs a new study."

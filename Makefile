# make                  reproduce the thesis at laptop size, in results/laptop/
# make PRESET=public    run another preset; SNAKEFLAGS="-n" passes options to Snakemake
# make reference        run the laptop preset, and copy it to results/reference/
# make reference-ilp    the same for the preset ilp, which takes hours
# make test             run the tests
# make test-slow        run those that it leaves out: faults, upgrades and whole studies
# make docs             build the manual in build/site/
# make rulegraph        draw the rules for the README, with Graphviz
# make bench            time the solvers; ONLY="roads grids" chooses parts
# make test-install     install a wheel (or, with FROM=git, the last commit) elsewhere, and use it
# make test-lowest      run the smoke preset on the lowest versions that pyproject.toml allows
# make test-slurm       as root, with slurm-wlm and munge: run the smoke preset on a real Slurm

PYTHON ?= python3
PRESET ?= laptop
CORES ?= all
BIN := .venv/bin

.PHONY: reproduce setup test test-slow test-slurm test-install test-lowest bench lint \
	docs rulegraph reference reference-ilp

reproduce: setup
	@$(BIN)/hvgraph reproduce --preset $(PRESET) --cores $(CORES) $(SNAKEFLAGS)

setup: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"hvgraph needs Python 3.11 or later. Name one: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	$(BIN)/python -m compileall -q src
	touch $@

test: setup
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

test-slow: setup
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile -m slow

test-slurm: setup
	$(BIN)/pytest --numprocesses 2 --dist worksteal -m slurm tests/slurm

test-install: setup
	PYTHON=$(BIN)/python tests/install.sh $(FROM)

test-lowest:
	PYTHON=$(PYTHON) tests/lowest.sh

bench: setup
	-$(BIN)/python -m pip install --quiet --constraint constraints.txt cspy
	$(BIN)/python -m benchmarks $(ONLY)

lint: setup
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/snakefmt --check Snakefile rules

docs: setup
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[docs]'
	mkdir -p build
	$(BIN)/python docs/api_page.py > build/api.md
	mv build/api.md docs/reference/api.md
	$(BIN)/mkdocs build

rulegraph: setup
	mkdir -p build
	$(BIN)/snakemake --rulegraph > build/rules.dot
	dot -Tsvg -o docs/images/rules.svg build/rules.dot

# No rule writes results/reference/, or a fresh clone would take it for finished work.
reference: override PRESET = laptop
reference-ilp: override PRESET = ilp
reference reference-ilp: reproduce
	$(BIN)/python -m hvgraph.study.finished.reference results/$(PRESET) results/$@

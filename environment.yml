# From the project's folder: conda env create -f environment.yml && conda activate hvgraph
name: hvgraph
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - pip:
      # The same pins as `make` uses.
      - --constraint constraints.txt
      - --editable .[dev]

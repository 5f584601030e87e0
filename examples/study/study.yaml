# Run this study from its folder:  hvgraph reproduce --configfile study.yaml
name: study # results go to results/study/
title: Two methods against hvgraph's

methods:
  # A Python function: solve(problem, reference) returns edge numbers, or None.
  mine: { python: "solvers/labels.py:solve" }
  # Any program. It prints edge numbers. As a heuristic, it is scored by its share of the optimum.
  theirs:
    command: ["{python}", solvers/sums.py, "{instance}", "{source}", "{target}", "{reference}"]
    exact: false

baseline: label-d12 # speedups are over this method

paths:
  methods: [label-d12, auto, mine, theirs]
  front: auto # the method whose fronts check every answer; `none` if they are too large
  shares: [100] # one reference a query: that of queries.csv, or else one beyond the whole front
  sets:
    - { name: towns, folder: graphs, files: "*.csv", queries: queries.csv }

timing:
  cutoff: 10 # seconds a run
  memory_mb: 1000 # the most that each of your methods may use

# Leave out the other experiments of the thesis.
scaling: { sets: [] }
trees: { sets: [] }
scip: { ilp: 0, conic: 0 }

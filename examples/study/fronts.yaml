# A study of whole fronts. Run it from its folder:  hvgraph reproduce --configfile fronts.yaml
name: fronts # results go to results/fronts/
title: Approximate fronts against exact ones

methods:
  # A Python function: solve(problem, eps) returns the points. Each value of eps is a method.
  thinning:
    python: "solvers/thinning.py:solve"
    parameters: { eps: [0.003, 0.01, 0.05] }
    exact: false
  # One of hvgraph's, with an argument.
  rough: { method: auto, gap: 0.1 }

paths:
  task: front
  methods: [auto, rough, thinning]
  front: auto # the method whose fronts check and score every answer
  sets:
    - { type: square, n: 144, instances: 10 }

timing:
  cutoff: 10 # seconds a run
  memory_mb: 1000 # the most that each of your methods may use

# Leave out the other experiments of the thesis.
scaling: { sets: [] }
trees: { sets: [] }

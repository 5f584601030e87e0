# What the run in results/tiny/ was made with, over the config.yaml of 6cbe8eb.
name: tiny
seed: 2021
instances: 2
shares: [100, 50]
position: 0.5

paths:
  methods: [label, label-d12, auto]
  front: martins
  sets:
    - { type: square, n: 16, represent: [1, 2] }

scaling:
  sets: []

trees:
  methods: [branch-e12, auto]
  front: auto
  correlations: [0]
  scip: { ilp: 0, conic: 0 }
  sets:
    - { type: complete, n: 5, instances: 1 }
    # Its model needs more than memory_mb.
    - { type: complete, n: 40, instances: 1, shares: [100], methods: [auto], correlations: [0.8], scip: { ilp: 1, conic: 0 } }

timing: { repeat_seconds: 0.01, cutoff: 60, batch: 50 }
scip: { ilp: 1, conic: 1, cutoff: 60, memory_mb: 1000 }

# What the run in results/own/ was made with, over the config.yaml of 2680cec.
name: own
instances: 2
shares: [100]

methods:
  mine: { python: "mine.py:solve" }
  guess: { command: [echo, '{"edges": [0], "seconds": 0.5}'], exact: false }

paths:
  methods: [label-d12, auto, mine, guess]
  sets:
    - { type: complete, n: 4 }

scaling: { sets: [] }
trees: { sets: [] }
timing: { repeat_seconds: 0.01, cutoff: 60, processes: 2 }
scip: { ilp: 0, conic: 1, cutoff: 60, memory_mb: 1000 }

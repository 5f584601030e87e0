# The study that 6dc58d4 stored in results/kept/.
name: kept
instances: 2
shares: [100, 50]
methods:
  mine: { python: "mine.py:solve", exact: false, parameters: { size: [1] }, seeds: 2 }
paths:
  methods: [label, auto]
  sets:
    - { type: square, n: 9, represent: [2], scip: { ilp: 1, conic: 1 } }
    - { type: complete, n: 40, instances: 1, methods: [auto], shares: [100], scip: { ilp: 1 } }
    - { name: files, folder: graphs, queries: queries.csv, methods: [label, mine] }
scaling: { sets: [] }
trees: { sets: [] }
timing: { repeat_seconds: 0, processes: 1, cutoff: 60 }
scip: { ilp: 0, conic: 0, cutoff: 60, memory_mb: 2000 }

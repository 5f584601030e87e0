# Every rule on tiny instances, for the tests. Its timings mean nothing.
name: smoke
instances: 3
shares: [100, 50]

paths:
  sets:
    - { type: random, n: 30, m: 120, methods: [label, auto] }
    - { type: square, n: 16 }
    - { type: complete, n: 5, methods: [label], shares: [100], scip: { ilp: 1, conic: 1 } }

scaling:
  instances: 1
  sets:
    - { type: square, n: 100, methods: [auto], represent: [1, 3] }
    - type: square
      n: 16
      dimensions: &d [2, 3, 4, 5]
      methods: [label, label-d12, auto]
      front: martins

trees:
  correlations: [-0.8, 0.8]
  shares: [100]
  scip: { ilp: 0, conic: 0 }
  sets:
    - { type: complete, n: 4, methods: [branch, branch-e12, auto], scip: { ilp: 1, conic: 1 } }
    - { type: square, n: 9, methods: [auto], shares: [100, 50] }
    - type: complete
      n: 4
      dimensions: *d
      correlations: [0]
      instances: 1
      methods: [branch, branch-e12, auto]
      front: branch

timing:
  repeat_seconds: 0
  processes: 1
  cutoff: 60

scip:
  ilp: 0
  conic: 0
  cutoff: 60
  memory_mb: 2000

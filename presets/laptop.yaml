# All 450 instances for label setting, and only as much SCIP as takes a minute.
# The studies of scaling, trees and dimensions are cut down.
name: laptop

paths:
  at_every_share: [label] # all that Table 4.2 needs
  sets:
    - { type: random, n: 1000, m: 3000 }
    - { type: random, n: 2500, m: 15000 }
    - { type: random, n: 5000, m: 30000 }
    - { type: square, n: 49 }
    - { type: square, n: 81 }
    - { type: square, n: 100 }
    # Small enough for the linearization to finish.
    - &for_scip
      type: complete
      n: 6
      instances: 10
      methods: [label]
      shares: [100]
      scip: { ilp: all, conic: 2 }
    - { <<: *for_scip, n: 9 }
    # The one size that it finished in the thesis, in 470 s on average.
    - { type: complete, n: 25, scip: { ilp: 1, conic: 1, cutoff: 10 } }
    - { type: complete, n: 50 }
    - { type: complete, n: 100 }

scaling:
  instances: 3
  sets:
    - { type: square, n: 100 }
    - { type: square, n: 900, instances: 5, represent: &k [1, 2, 5, 10] }
    - { type: square, n: 3600 }
    - { type: square, n: 40000, methods: [auto] }
    - { type: random, n: 1000, m: 6000 }
    - { type: random, n: 10000, m: 60000 }
    - { type: random, n: 100000, m: 600000 }
    - type: square
      n: 100
      dimensions: &d [2, 3, 4, 5]
      instances: 5
      methods: [label, label-d12, auto]
      front: martins

trees:
  instances: 4 # for each of three correlations: 12 in a set, and a verdict needs 10
  shares: [100]
  at_every_share: [branch]
  scip: { ilp: 0, conic: 0 }
  sets:
    - { type: complete, n: 6, scip: { ilp: all, conic: 1 } }
    - { type: complete, n: 8, shares: [100, 50, 10] }
    - { type: complete, n: 25, methods: [auto], instances: 2, represent: *k }
    - { type: complete, n: 50, methods: [auto], instances: 2 }
    - { type: square, n: 9 }
    - { type: square, n: 16 }
    - { type: square, n: 100, methods: [auto] }
    - type: complete
      n: 8
      dimensions: *d
      correlations: [0]
      instances: 5
      methods: [branch, branch-e12, auto]
      front: branch

timing:
  repeat_seconds: 0.005

scip:
  ilp: 0
  conic: 0
  cutoff: 60
  memory_mb: 4000

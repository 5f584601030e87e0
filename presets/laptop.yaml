# All 450 instances for label setting, and only as much SCIP as takes a few minutes.
name: laptop

paths:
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
      scip: { ilp: all, conic: all }
    - { <<: *for_scip, n: 9 }
    # The one size that it finished in the thesis, in 470 s on average.
    - { type: complete, n: 25, scip: { ilp: 1, conic: 1, cutoff: 30 } }
    - { type: complete, n: 50 }
    - { type: complete, n: 100 }

scaling:
  instances: 3
  sets:
    - { type: square, n: 100 }
    - { type: square, n: 900 }
    - { type: square, n: 6400 }
    - { type: square, n: 40000, methods: [auto] }
    - { type: random, n: 1000, m: 6000 }
    - { type: random, n: 10000, m: 60000 }
    - { type: random, n: 100000, m: 600000 }

timing:
  repeat_seconds: 0.01

scip:
  ilp: 0
  conic: 0
  cutoff: 60
  memory_mb: 4000

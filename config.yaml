# The thesis in full. Presets in presets/ change a few of these keys: --configfile presets/laptop.yaml.
# A mapping there is merged with the one here, and a list replaces it. Keys: docs/reference/config.md.

name: thesis # results go to results/<name>/
seed: 2021
instances: 50 # in each generated set
shares: [100, 50, 10] # percent of the front that each reference point admits
position: 0.5 # where on the front those points lie, from 0 to 1
keep_finished: false # after a change of code, keep the runs whose settings are unchanged

paths:
  methods:
    - label
    - label-d1
    - label-d2
    - label-d12
    # The other ways to read D1: see docs/explanation/algorithms.md.
    - label-d1-late
    - label-d1-inside
    - label-d1-late-inside
    - label-d12-late
    - auto
  front: martins # Algorithm 1
  sets: # §4.2
    - { type: random, n: 1000, m: 3000 }
    - { type: random, n: 2500, m: 15000 }
    - { type: random, n: 5000, m: 30000 }
    - { type: square, n: 49 }
    - { type: square, n: 81 }
    - { type: square, n: 100 }
    - { type: complete, n: 25 }
    - { type: complete, n: 50 }
    - { type: complete, n: 100 }
    # Your own files: { name: mine, folder: path/to/graphs, files: "*.gr" }

scaling: # beyond the thesis: `auto` against its best variant, on larger graphs
  methods: [label-d12, auto]
  front: auto
  instances: 5
  shares: [100]
  scip: { ilp: 0, conic: 0 }
  sets:
    - { type: square, n: 100 }
    - { type: square, n: 900, represent: &k [1, 2, 3, 5, 10, 20] } # k points by each scalarization
    - { type: square, n: 10000, represent: *k }
    - { type: square, n: 90000, methods: [auto] }
    - { type: square, n: 1000000, methods: [auto] }
    - { type: random, n: 1000, m: 6000 }
    - { type: random, n: 10000, m: 60000 }
    - { type: random, n: 100000, m: 600000 }
    - { type: random, n: 1000000, m: 6000000 }
    # A set with `dimensions` belongs to the study of that name: the same graphs with 2 to 5 costs.
    - &paths_by_costs
      type: square
      n: 144
      dimensions: &d [2, 3, 4, 5]
      instances: 20
      methods: [label, label-d1, label-d2, label-d12, auto]
      front: martins
    - { <<: *paths_by_costs, type: random, n: 2500, m: 15000 }

trees: # chapter 5, for which the thesis has no experiments
  methods: [branch, branch-e1, branch-e2, branch-e12, branch-e1-inside, auto]
  front: auto
  correlations: [-0.8, 0, 0.8] # of an edge's two costs; `instances` and `scip` count for each
  scip: { ilp: 4, conic: 2 }
  sets:
    # Unpruned branch and bound may visit every tree: 10^8 at complete n = 10.
    - { type: complete, n: 6 }
    - { type: complete, n: 7 }
    - { type: complete, n: 8 }
    - { type: complete, n: 9 }
    - { type: complete, n: 10, instances: 10 }
    - &for_auto
      type: complete
      n: 25
      instances: 10
      methods: [auto]
      scip: { ilp: 0, conic: 0 }
    - { <<: *for_auto, n: 50, represent: *k }
    - { <<: *for_auto, n: 100 }
    - { type: square, n: 9 }
    - { type: square, n: 16 }
    - { type: square, n: 25, instances: 10 }
    - { <<: *for_auto, type: square, n: 100, represent: *k }
    - { <<: *for_auto, type: square, n: 400 }
    - &trees_by_costs
      type: complete
      n: 9
      dimensions: *d
      correlations: [0]
      instances: 20
      shares: [100]
      methods: [branch, branch-e1, branch-e2, branch-e12, auto]
      front: branch
      scip: { ilp: 0, conic: 0 }
    - { <<: *trees_by_costs, type: square, n: 16 }

timing:
  repeat_seconds: 0.2 # short runs are repeated in shuffled rounds, for this long each on average
  processes: 3 # those rounds are shared among this many processes
  cutoff: 600 # seconds a run
  batch: 50 # instances a job
  memory_mb: 4000 # for each of your own methods

scip: # a set may have its own
  ilp: all # how many instances of each set get the linearization
  conic: 10 # and the compact model, which the thesis does not have
  references: [near] # the nadir plus one. far: 1 + the sum of each cost over all edges (§3.7)
  cutoff: 3600 # seconds to build and solve
  memory_mb: 16000 # a model that needs more is recorded as too_large

cluster: # the most that a job asks for, retries included. Changing these reruns nothing
  max_memory_mb: 64000
  max_hours: 24

download:
  mirror: null # a URL or a folder to take downloads from instead
  retries: 3

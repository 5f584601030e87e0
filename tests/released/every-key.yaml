# Every config key of 6cbe8eb. It is only planned: nothing is read or downloaded.
name: every-key
seed: 1
instances: 2
shares: [100, 50]
position: 0.25

paths:
  methods: [auto, label, label-d1, label-d2, label-d12]
  front: martins
  instances: 3
  shares: [100, 10]
  represent: [1, 2]
  scip: { ilp: 0, conic: all }
  sets:
    - { type: square, n: 9 }
    - { type: complete, n: 5 }
    - name: generated
      type: random
      n: 20
      m: 80
      max_cost: 100
      instances: 4
      methods: [auto]
      front: auto
      shares: [100]
      scip: { ilp: 1, conic: 1, cutoff: 10, memory_mb: 1000 }
      batch: 2
      represent: [3]
    - name: tables
      type: random
      folder: graphs
      files: "*.csv"
      queries: [[a, z]]
      read:
        costs: [length, toll]
        endpoints: [1, 2]
        directed: false
        format: table
        encoding: utf-8
        delimiter: ";"
        decimal: ","
        header: true
    - { name: pairs, folder: graphs, files: "*-d.gr", second_files: "*-t.gr" }
    - name: downloaded
      queries: [[1, 2]]
      downloads:
        - url: https://example.invalid/d.tar
          sha256: &sum aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
          file: maps/d.tar
          member: d.gr
          second: { url: "https://example.invalid/t.gr", sha256: *sum }

scaling:
  methods: [auto]
  front: auto
  sets:
    - { type: square, n: 16 }

trees:
  methods: [auto, branch, branch-e1, branch-e2, branch-e12]
  front: branch
  correlations: [-0.5, 0.5]
  sets:
    - { type: square, n: 9, correlations: [0] }
    - name: published
      downloads:
        - { url: "https://example.invalid/tree.in", sha256: *sum, correlation: 0.8 }

timing: { repeat_seconds: 0.1, cutoff: 10, batch: 5 }
scip: { ilp: all, conic: 1, cutoff: 10, memory_mb: 2000 }
download: { mirror: mirror, retries: 1 }

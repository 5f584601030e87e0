# What the run in results/files/ was made with, over the config.yaml of 6cbe8eb.
name: files
shares: [100]
paths:
  methods: [label]
  sets:
    - { name: mine, folder: graphs, queries: [[s, t]] }
scaling: { sets: [] }
trees: { sets: [] }
timing: { repeat_seconds: 0.01, cutoff: 60 }
scip: { ilp: 0, conic: 1, cutoff: 60 }

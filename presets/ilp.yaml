# The thesis's one result for the ILP, at its own cutoff, and three smaller sizes.
# SCIP may take 7½ CPU hours. A run that is stopped goes on from its last finished instance.
name: ilp
instances: 5
shares: [100]

paths:
  methods: [label]
  sets:
    - { type: complete, n: 9 }
    - { type: complete, n: 12 }
    - { type: complete, n: 15 }
    - { type: complete, n: 25, scip: { cutoff: 3600 } }

scaling: { sets: [] }
trees: { sets: [] }

scip:
  ilp: all
  conic: 0
  cutoff: 600
  memory_mb: 12000

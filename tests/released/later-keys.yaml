# Every key that 0.2.0 and 0.3.0 added.
title: A title
baseline: auto
keep_finished: true

methods:
  mine: { python: "mine.py:solve", parameters: { size: [1, 2] }, seeds: 2, exact: false }
  theirs:
    command:
      - echo
      - "{instance} {instance_3} {source} {target} {reference} {reference_1} {nodes} {python}"
      - "{instances} {seed} {cutoff} {scratch} {eps}"
    format: dimacs
    answer: { file: "{scratch}/front.txt", pattern: 'cost \[(.*)\]' }
    measures: { seconds: 'time: (\S+)', expanded: 'expanded: (\d+)' }
    parameters: { eps: [0.01, 0.1] }
    files: ["*.py"]
  for trees: { command: [echo, "{instance}"], format: mmst }
  rough: { method: auto, gap: 0.1 }

paths:
  task: front
  clock: reported
  drawn_instance: square-9-d3/0
  baseline: auto
  methods: [auto, rough, mine, theirs]
  sets:
    - { type: square, n: 9, costs: 3, batch: 2 }
    - name: files
      folder: .
      files: "*-1.gr"
      second_files: "*-2.gr"
      more_files: ["*-3.gr"]
      read: { missing: closed, one_way: way }

scaling: { sets: [] }
trees:
  methods: [auto, for trees]
  at_every_share: [auto]
  sets:
    - { type: square, n: 9, dimensions: [2, 3], check_sums: true }

timing: { processes: 2, memory_mb: 1000 }
cluster: { max_memory_mb: 32000, max_hours: 12 }

$schema: https://json-schema.org/draft/2020-12/schema
type: object
additionalProperties: false
required: [name, seed, instances, shares, position, paths, scaling, trees, timing, scip, download]
properties:
  name: { $ref: "#/$defs/name" }
  title: { type: string, minLength: 1 }
  baseline: { type: string }
  seed: { type: integer, minimum: 0 }
  instances: { $ref: "#/$defs/instances" }
  shares: { $ref: "#/$defs/shares" }
  position: { type: number, minimum: 0, maximum: 1 }
  keep_finished: { type: boolean }
  extra: {} # for the rules of whoever includes ours
  methods:
    type: object
    additionalProperties: { $ref: "#/$defs/own_method" }
  paths: { $ref: "#/$defs/study" }
  scaling: { $ref: "#/$defs/study" }
  trees:
    $ref: "#/$defs/study"
    required: [correlations]
  timing:
    type: object
    additionalProperties: false
    required: [repeat_seconds, processes, cutoff, batch]
    properties:
      repeat_seconds: { type: number, minimum: 0, maximum: 3600 }
      processes: { type: integer, minimum: 1, maximum: 100 }
      cutoff: { $ref: "#/$defs/seconds" }
      batch: { type: integer, minimum: 1 }
      memory_mb: { type: integer, minimum: 1 }
  scip:
    $ref: "#/$defs/scip"
    required: [ilp, conic, cutoff, memory_mb]
  download:
    type: object
    additionalProperties: false
    required: [mirror, retries]
    properties:
      mirror: { type: [string, "null"] }
      retries: { type: integer, minimum: 0, maximum: 100 }
  cluster:
    type: object
    additionalProperties: false
    properties:
      max_memory_mb: { type: integer, minimum: 1000 }
      max_hours: { type: number, exclusiveMinimum: 0, maximum: 100000 }

$defs:
  name:
    type: string
    pattern: ^[A-Za-z0-9][A-Za-z0-9_.-]{0,79}$
    description: up to 80 letters, digits and _ . -, starting with a letter or a digit
  instances: { type: integer, minimum: 1, maximum: 100000 }
  shares:
    type: array
    uniqueItems: true
    items: { type: integer, minimum: 1, maximum: 100 }
    contains: { const: 100 }
  represent:
    type: array
    uniqueItems: true
    items: { type: integer, minimum: 1, maximum: 1000 }
  seconds: { type: number, exclusiveMinimum: 0, maximum: 100000000 }
  correlation: { type: number, minimum: -1, maximum: 1 }
  correlations:
    type: array
    minItems: 1
    uniqueItems: true
    items: { $ref: "#/$defs/correlation" }
  methods: { type: array, minItems: 1, uniqueItems: true, items: { type: string } }
  own_method:
    type: object
    additionalProperties: false
    properties:
      python:
        type: string
        pattern: ^.+\.py:\w+$
        description: a file and a function, such as mine.py:solve
      command:
        type: array
        minItems: 1
        items: { type: [string, number], description: text in quotes }
        description: a list of the program and its arguments
      exact: { type: boolean }
      format: { enum: [csv, dimacs, mmst] }
      method: { type: string }
      gap: { type: number, minimum: 0 }
      answer:
        type: object
        additionalProperties: false
        properties:
          file: { type: string, minLength: 1, description: text in quotes }
          pattern: { type: string, minLength: 1 }
      measures: { type: object, additionalProperties: { type: string, minLength: 1 } }
      parameters:
        type: object
        additionalProperties:
          type: array
          minItems: 1
          uniqueItems: true
          items: { type: [string, number, boolean], pattern: '^[^\x00-\x1f]*$' }
      seeds: { type: integer, minimum: 1, maximum: 1000 }
      files: { type: array, items: { type: string, minLength: 1 } }
  columns: { type: array, minItems: 2, maxItems: 2, items: { type: [string, integer] } }
  cost_columns: { type: array, minItems: 2, maxItems: 16, items: { type: [string, integer] } }
  costs: { type: integer, minimum: 2, maximum: 16 }
  how_many:
    type: [integer, string]
    minimum: 0
    pattern: ^all$
    description: a number or 'all'
  scip:
    type: object
    additionalProperties: false
    properties:
      ilp: { $ref: "#/$defs/how_many" }
      conic: { $ref: "#/$defs/how_many" }
      references: { type: array, minItems: 1, uniqueItems: true, items: { enum: [near, far] } }
      cutoff: { $ref: "#/$defs/seconds" }
      memory_mb: { type: integer, minimum: 1 }
  study:
    type: object
    additionalProperties: false
    required: [methods, front, sets]
    properties:
      methods: { $ref: "#/$defs/methods" }
      baseline: { type: string }
      task: { enum: [optimum, front] }
      clock: { enum: [call, reported] }
      drawn_instance: { type: string }
      at_every_share: { $ref: "#/$defs/methods" }
      front: { type: string }
      represent: { $ref: "#/$defs/represent" }
      instances: { $ref: "#/$defs/instances" }
      correlations: { $ref: "#/$defs/correlations" }
      shares: { $ref: "#/$defs/shares" }
      scip: { $ref: "#/$defs/scip" }
      sets: { type: array, items: { $ref: "#/$defs/set" } }
  set:
    type: object
    additionalProperties: false
    properties:
      name: { $ref: "#/$defs/name" }
      type: { enum: [random, square, complete] }
      methods: { $ref: "#/$defs/methods" }
      at_every_share: { $ref: "#/$defs/methods" }
      shares: { $ref: "#/$defs/shares" }
      front: { type: string }
      represent: { $ref: "#/$defs/represent" }
      scip: { $ref: "#/$defs/scip" }
      batch: { type: integer, minimum: 1 }
      check_sums: { type: boolean }
      # Generated
      n: { type: integer, minimum: 2, maximum: 10000000 }
      m: { type: integer, minimum: 2 }
      max_cost: { type: integer, minimum: 1, maximum: 1000000000 }
      costs: { $ref: "#/$defs/costs" }
      dimensions: { type: array, minItems: 1, uniqueItems: true, items: { $ref: "#/$defs/costs" } }
      instances: { $ref: "#/$defs/instances" }
      correlations: { $ref: "#/$defs/correlations" }
      # Read from files
      folder: { type: string }
      files: { type: string, minLength: 1 }
      second_files: { type: string, minLength: 1 }
      more_files: { type: array, maxItems: 14, items: { type: string, minLength: 1 } }
      downloads: { type: array, minItems: 1, items: { $ref: "#/$defs/download" } }
      queries:
        type: [array, string]
        minLength: 1
        minItems: 1
        uniqueItems: true
        items: { $ref: "#/$defs/columns" }
        description: the path of a table, or a list of pairs of source and target
      read:
        type: object
        additionalProperties: false
        properties:
          costs: { $ref: "#/$defs/cost_columns" }
          endpoints: { $ref: "#/$defs/columns" }
          directed: { type: boolean }
          one_way: { type: [string, integer] }
          format: { type: string }
          encoding: { type: string }
          delimiter: { type: string }
          decimal: { enum: [".", ","] }
          header: { type: boolean }
          missing: { enum: [closed, zero] }
          allow_negative:
            not: {}
            description: a study takes costs of zero or more only. Use solve, front or represent
  download:
    type: object
    additionalProperties: false
    required: [url, sha256]
    properties:
      url:
        type: string
        pattern: ^https?://.
        description: an http or https address
      sha256:
        type: string
        pattern: ^[0-9a-fA-F]{64}$
        description: 64 hexadecimal digits
      file: { type: string, minLength: 1 }
      member: { type: string }
      correlation: { $ref: "#/$defs/correlation" }
      second: { $ref: "#/$defs/download" }

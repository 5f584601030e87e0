# Public instances, downloaded and checked against their SHA-256. No SCIP.
# Without internet: --config "download={mirror: /folder/of/the/files}"
name: public

paths:
  sets:
    # TIGER/Line road maps of Raith and Ehrgott (2009), as kept in StephanErb/multicrit.
    - name: DC1
      downloads:
        - file: paths/DC1.tar.gz
          url: https://raw.githubusercontent.com/StephanErb/multicrit/65d0453ce5ea1f8a4e5a2cf19d2ac4cb4838b25d/instances/DC1.tar.gz
          sha256: 62c56795597c52f8bb4084d6d312993c2a03d00b6c79b9aa66253bc8c466a96b
      queries:
        - [9133, 640]
        - [6143, 3159]
        - [7620, 8799]
        - [5305, 5491]
        - [2478, 9415]
        - [8697, 1995]
        - [7415, 8500]
        - [9169, 2689]
        - [7157, 9226]
        - [4523, 4893]
    - name: RI1
      downloads:
        - file: paths/RI1.tar.gz
          url: https://raw.githubusercontent.com/StephanErb/multicrit/65d0453ce5ea1f8a4e5a2cf19d2ac4cb4838b25d/instances/RI1.tar.gz
          sha256: e4c024043894ae2ae184dfaaa0e6345c5d6ced704d03acee51f3822be8dbd359
      queries:
        - [18530, 20829]
        - [28403, 10467]
        - [12501, 138]
        - [43504, 14768]
        - [47250, 33401]
        - [9904, 49335]
        - [29569, 48879]
        - [31701, 2300]
        - [29991, 36052]
        - [25390, 27464]

scaling:
  sets: []

timing:
  repeat_seconds: 0.01

scip:
  ilp: 0
  conic: 0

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

# Complete graphs from gaplopes/hyper-grasp. Each file ends with its front, which ours must equal.
trees:
  methods: [auto]
  scip: { ilp: 0, conic: 0 }
  sets:
    - name: trees-published-10
      type: complete
      methods: [branch, branch-e1, branch-e2, branch-e12, auto]
      batch: 3
      downloads:
        - file: trees/10_25948_-0.8.in
          correlation: -0.8
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/anticorrelated/10_25948_-0.8.in
          sha256: 5ef7b40f49fdd65e0b2bd124c12c8971e48c25d5a9a2efda06f979576d7c0976
        - file: trees/10_18243_0.0.in
          correlation: 0
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/random/10_18243_0.0.in
          sha256: 168e56f5a58de97857b56d1eaa4f14e23d777af827a0cc92464ed1339cfb5865
        - file: trees/10_10218_0.8.in
          correlation: 0.8
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/correlated/10_10218_0.8.in
          sha256: 829974df0a64f335ae8c94428bf3527f15262df9f4e47476d2aa513378d9c487
    - name: trees-published-25
      type: complete
      batch: 3
      downloads:
        - file: trees/25_17391_-0.8.in
          correlation: -0.8
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/anticorrelated/25_17391_-0.8.in
          sha256: 132b3761eff47888f68b26f3e403ceb7705927c5639e7f2d11e62f42bba72efa
        - file: trees/25_11951_0.0.in
          correlation: 0
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/random/25_11951_0.0.in
          sha256: b23b30ee277fc515535a031d04d9e2e287a36da80d736e479bf204997e44cf70
        - file: trees/25_14251_0.8.in
          correlation: 0.8
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/correlated/25_14251_0.8.in
          sha256: 36e6b3371561238064af646cc56a1acd235cc469882482ff29e11ac4848ece10
    - name: trees-published-50
      type: complete
      batch: 3
      downloads:
        - file: trees/50_13628_-0.8.in
          correlation: -0.8
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/anticorrelated/50_13628_-0.8.in
          sha256: 2f8a98c729128dcf2984430fc63ae9e1f316c6e76afe32cd4c2938ea6a69a85e
        - file: trees/50_2141_0.0.in
          correlation: 0
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/random/50_2141_0.0.in
          sha256: c98373e7a70ec1810152ebb8fbc7ec7c5ce0d675bf3f2824e1922cbe39426d65
        - file: trees/50_12344_0.8.in
          correlation: 0.8
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/correlated/50_12344_0.8.in
          sha256: 9f37ea34d77f90fc43cacaf7b78af8fbbd2511da4b08470380ae99d20eeda88f
    - name: trees-published-100
      type: complete
      batch: 3
      downloads:
        - file: trees/100_10543_-0.8.in
          correlation: -0.8
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/anticorrelated/100_10543_-0.8.in
          sha256: f77492ccc0d981ba7667617cfc3b7f81bb319d4c47bcce072735b13d922e721a
        - file: trees/100_16807_0.0.in
          correlation: 0
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/random/100_16807_0.0.in
          sha256: 0e6a3822d365428c39937ad906d762c1d9f747f0ab3e8637092379af5f27e467
        - file: trees/100_1669_0.8.in
          correlation: 0.8
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/correlated/100_1669_0.8.in
          sha256: 89c6a566f7dd6c99dee22b33c0cd90995680190a04982398fae6921d9b90bc63
    - name: trees-published-150
      type: complete
      batch: 3
      downloads:
        - file: trees/150_A5499_-0.8.in
          correlation: -0.8
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/anticorrelated/150_A5499_-0.8.in
          sha256: bff99e904d007fce174ebaf4ab413b520747cdf15beb95ae4e3bebee519e2f08
        - file: trees/150_A98729_0.0.in
          correlation: 0
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/random/150_A98729_0.0.in
          sha256: 94bd3487fb3b22c5ae9d9db1d30af294e0525d9bc520f26badd5d3666315e8d6
        - file: trees/150_A42456_0.8.in
          correlation: 0.8
          url: https://raw.githubusercontent.com/gaplopes/hyper-grasp/089f1048bbcc99056e5aa9b4702e366929a8e602/instances/momst/complete/2D/correlated/150_A42456_0.8.in
          sha256: 12347cd6f3c5557da64602d645bb8580d534229b91b0bdaea6d2d633cdc1f28a

timing:
  repeat_seconds: 0.01

scip:
  ilp: 0
  conic: 0

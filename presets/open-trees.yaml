# The 22 of 270 complete graphs that FlipM/BOMST_Benchmark lists as unsolved within an hour.
# Without internet: --config "download={mirror: /folder/of/the/files}"
name: open-trees
title: Fronts of 22 open spanning-tree instances

paths: { sets: [] }
scaling: { sets: [] }

trees:
  methods: [auto]
  shares: [100]
  scip: { ilp: 0, conic: 0 }
  sets:
    - name: costs-to-100
      check_sums: true
      downloads:
        - file: open-trees/Sets100_data100corr-0.8seed14207.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size100/data100corr-0.8seed14207.txt
          sha256: 18bfacb5a43eca81803a4735ede907911ecb29bfee24578750a2976d677c817f
        - file: open-trees/Sets100_data150corr-0.8seed20821.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size150/data150corr-0.8seed20821.txt
          sha256: 6afae48b46cfcf31ac910cb13d42571f4b1a0f73b66e083d5e963ae423fad965
        - file: open-trees/Sets100_data150corr-0.8seed23801.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size150/data150corr-0.8seed23801.txt
          sha256: e30be26774ebd58a6baa4f7f2e14df0a3d6340db2c271660f8f514bc5b411f3f
        - file: open-trees/Sets100_data150corr-0.8seed28839.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size150/data150corr-0.8seed28839.txt
          sha256: 38d9ac1321a1896ed0a340df9ab5a9352669a8c10b4f8716a8ac9e4e3729b20e
        - file: open-trees/Sets100_data150corr-0.8seed37701.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size150/data150corr-0.8seed37701.txt
          sha256: 3ccc7cb946879b1ff8abbadde89ccd1b16c84aafc897476829d0f87f42b0d3ef
        - file: open-trees/Sets100_data150corr-0.8seed48650.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size150/data150corr-0.8seed48650.txt
          sha256: a0c10710de0a8ffa024477f20987c0e48506a5e607a0932e31f91769682d2736
        - file: open-trees/Sets100_data150corr-0.8seed52745.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size150/data150corr-0.8seed52745.txt
          sha256: b6d28a331f5a469c258914332a528f10dbac941dc45c3101aecdda66a04e35a1
        - file: open-trees/Sets100_data150corr-0.8seed58336.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size150/data150corr-0.8seed58336.txt
          sha256: b399fa9705d60ea959554749f28a88f23f3bab5b77cbf70b8ef91be084a188f4
        - file: open-trees/Sets100_data150corr-0.8seed86986.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size150/data150corr-0.8seed86986.txt
          sha256: 37e3e9b127654e5e74e66961690f66074d99ecf94ec28a46dbe737223f588024
        - file: open-trees/Sets100_data150corr-0.8seed90292.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size150/data150corr-0.8seed90292.txt
          sha256: ff51b37fb28a97556fd1bd6e57a2bf0e0fc466b111c9558e2a5e319000c58711
        - file: open-trees/Sets100_data150corr-0.8seed91271.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor-0.8/Size150/data150corr-0.8seed91271.txt
          sha256: f0bf3495d8ed319e28810d3147d2dbefe203cf1d7459d9c512a2dc56b7baae39
        - file: open-trees/Sets100_data150corr0.8seed8272.txt
          correlation: 0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets100/Cor0.8/Size150/data150corr0.8seed8272.txt
          sha256: 36e82d175402abff2306ef8cfa752646ac6a8c5e47fe8ed334f786acda0d18e9
    - name: costs-to-10000
      check_sums: true
      downloads:
        - file: open-trees/Sets10000_data150corr-0.8seed23074.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets10000/Cor-0.8/Size150/data150corr-0.8seed23074.txt
          sha256: e019dc8736e0cfbc32cc51a2e073dd262b518413625d24524718a778b7ee1769
        - file: open-trees/Sets10000_data150corr-0.8seed40521.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets10000/Cor-0.8/Size150/data150corr-0.8seed40521.txt
          sha256: d6632593bc37cfbe1b6ab799672e255bfdaafd960af9cb8970b659de40c3847c
        - file: open-trees/Sets10000_data150corr-0.8seed43833.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets10000/Cor-0.8/Size150/data150corr-0.8seed43833.txt
          sha256: 01c5ffbddee1d1d0b64d9ecc58815051e80a922a4f95d2ab95011a682a8134a6
        - file: open-trees/Sets10000_data150corr-0.8seed50523.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets10000/Cor-0.8/Size150/data150corr-0.8seed50523.txt
          sha256: addfd3d5a6d3317ccbcf47a49ce5c4aaf573f7aa667b7360bb7ffb02802b8b47
        - file: open-trees/Sets10000_data150corr-0.8seed52134.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets10000/Cor-0.8/Size150/data150corr-0.8seed52134.txt
          sha256: 3d1ec4c1f107a8961c8468c73411ec9cbe88ec05ffd98092843ad8c837feea5c
        - file: open-trees/Sets10000_data150corr-0.8seed56236.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets10000/Cor-0.8/Size150/data150corr-0.8seed56236.txt
          sha256: f3f633b2a53c93433fc2f762610215aab273c8cbb5a616dfb56975384039903d
        - file: open-trees/Sets10000_data150corr-0.8seed57537.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets10000/Cor-0.8/Size150/data150corr-0.8seed57537.txt
          sha256: f43d5149167f39862c6d70b59b0fffdf9c3e0b35475a4c71177d4d7c39004831
        - file: open-trees/Sets10000_data150corr-0.8seed76043.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets10000/Cor-0.8/Size150/data150corr-0.8seed76043.txt
          sha256: 8d873fbedef23ce08b7a7070cfff6e49b2b3487125c4dd5ef65bbf29d7277ede
        - file: open-trees/Sets10000_data150corr-0.8seed78282.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets10000/Cor-0.8/Size150/data150corr-0.8seed78282.txt
          sha256: ceeeabcfa80b88ed8bf5a087004a870fc5c9292e044cddba75e3997b0ac57ba9
        - file: open-trees/Sets10000_data150corr-0.8seed90874.txt
          correlation: -0.8
          url: https://raw.githubusercontent.com/FlipM/BOMST_Benchmark/1fd7f16694ece1443f8f202c5500e9854b934087/Instances/Sets10000/Cor-0.8/Size150/data150corr-0.8seed90874.txt
          sha256: 17802cbe6fa8e5b9425b3221739873c13a39ac4f35d9692608722528ecf54f8e

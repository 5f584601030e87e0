site_name: hvgraph
site_dir: build/site
use_directory_urls: false # so that the pages open from disk
strict: true
theme: { name: readthedocs, highlightjs: false }
extra_css: [style.css]
validation: { omitted_files: warn, anchors: warn, unrecognized_links: warn }

nav:
  - index.md
  - Tutorials: [tutorials/reproduce.md, tutorials/solve.md, tutorials/benchmark.md]
  - How-to guides:
      - how-to/slurm.md
      - how-to/searches.md
      - how-to/runs.md
      - how-to/streets.md
      - how-to/own-snakefile.md
  - Reference:
      - reference/api.md
      - reference/cli.md
      - reference/formats.md
      - reference/costs.md
      - reference/config.md
      - reference/own-methods.md
      - reference/workflow.md
      - reference/glossary.md
  - Explanation:
      - explanation/findings.md
      - explanation/algorithms.md
      - explanation/method.md
      - explanation/verdicts.md
      - explanation/auto.md
      - explanation/benchmarks.md
      - explanation/architecture.md
exclude_docs: api_page.py

# Snakemake reads this by itself, beside any --profile. It leaves the result folder to decide.
rerun-triggers: [mtime] # a record's name covers its settings and its code
ignore-incomplete: true # a record appears whole or not at all
drop-metadata: true # nothing reads it, and --list-changes would find changes in it that are none

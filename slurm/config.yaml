# snakemake --profile slurm. Memory and time come from the rules. See docs/how-to/slurm.md.
executor: slurm # needs snakemake-executor-plugin-slurm, which is left out on Intel Macs
# The most jobs queued or running at once. Keep it under your cluster's submit limit.
jobs: 200
local-cores: 2
scheduler: greedy
scheduler-subsample: 200 # or each round would weigh all of thousands of jobs

# Uncomment and fill in what your cluster needs:
# default-resources:
#   slurm_account: my-project
#   slurm_partition: batch
#   constraint: skylake # one type of node, so that times can be compared
#   slurm_extra: "'--exclusive'" # more options for sbatch, in both kinds of quotes

retries: 2 # each time with more memory and time, up to `cluster` in the config
keep-going: true
latency-wait: 60

# squeue needs no accounting. Where finished jobs leave it too soon, the run asks you for sacct.
slurm-status-command: squeue
slurm-init-seconds-before-status-checks: 10
seconds-between-status-checks: 10
slurm-jobname-prefix: hvgraph
# Never: that also removes the empty log folders of a killed run's queued jobs, which then fail.
slurm-delete-logfiles-older-than: 0

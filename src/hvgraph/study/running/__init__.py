"""What a job needs around its work: its log, its records, Snakemake and Slurm."""

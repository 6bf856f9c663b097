"""The performance table. Run it on a machine that is doing nothing else."""

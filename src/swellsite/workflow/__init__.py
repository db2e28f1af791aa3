"""All that knows Snakemake: the bridge to a job, the launcher and the tracking of code."""

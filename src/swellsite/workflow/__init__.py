"""The code that knows Snakemake: it starts jobs, runs their scripts and finds outdated results."""

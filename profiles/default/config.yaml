# Snakemake applies this profile to every run from this folder.
scheduler: greedy  # the default solves an integer programme each time one of many short jobs ends
rerun-incomplete: true

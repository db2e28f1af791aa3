# snakemake --profile profiles/slurm --configfile my-study.yaml
# Add your own with --default-resources slurm_account=... slurm_partition=...
executor: slurm
jobs: 64
cores: 2  # the most that one submission asks for
local-cores: 2  # downloads stay on the submitting host
latency-wait: 60
retries: 1  # with twice the memory and time
# Short jobs share a submission, since each waits in the queue and starts Snakemake anew.
groups:
  - wec=yields
  - site_wec=site_yields
  - sites=sites
  - farms=islands
  - farm_output=islands
  - unpriced_farms=islands
  - unpriced_output=islands
  - plan_output=demand
  - demand=demand
  - prediction=places
  - prediction_figure=places
  - sea_state_figure=figures
  - table=tables
group-components: [yields=11, site_yields=11, sites=4, figures=4, tables=8]

# Swellsite: where to put which wave farm, and how much of the demand it would meet.
#
#   snakemake --cores 4                              runs the demo
#   snakemake --cores 4 --configfile my-study.yaml   runs a study

from snakemake.utils import min_version

min_version("9.27")


include: "rules/common.smk"
include: "rules/download.smk"
include: "rules/demo.smk"
include: "rules/sites.smk"
include: "rules/power.smk"
include: "rules/kpis.smk"
include: "rules/classify.smk"
include: "rules/nearshore.smk"
include: "rules/wec.smk"
include: "rules/farms.smk"
include: "rules/demand.smk"
include: "rules/plan.smk"
include: "rules/climate.smk"
include: "rules/validation.smk"
include: "rules/atlas.smk"


rule all:
    """Everything that the study's inputs reach."""
    default_target: True
    input:
        rules.classify.output,
        rules.atlas.output,


onstart:
    locks.mark_run_alive()
    launcher.speed_up(workflow)


onsuccess:
    if not handover.command_prints_closing_text:
        print(handover.closing_text())

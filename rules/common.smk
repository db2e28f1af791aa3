# Read the study, and define the paths and helper functions that all the rules share.

import re
import sys
from pathlib import Path

# A clone of the repository uses the library in its src/ folder, whether or not one is installed.
# Snakemake passes this path on to the scripts.
if (SOURCE := Path(workflow.snakefile).resolve().parents[1] / "src").is_dir():
    sys.path.insert(0, str(SOURCE))

from swellsite.core import locations, tracking
from swellsite.workflow import handover, internals, launcher, locks, supervision
from swellsite.core.errors import InputError
from swellsite.core.contents import size_of
from swellsite.store.names import web_copy
from swellsite.workflow.ending import ending
from swellsite.study.catalogue import portable
from swellsite.study.documents import read_yaml
from swellsite.study.study import Study, public, stated
from swellsite.download.receipts import pieces_to_fetch, prepare_downloads, receipt_of

launcher.prepare(workflow)
try:
    for file in (STUDY_FILES := internals.study_files(workflow)):
        read_yaml(file)  # Snakemake has read the file, but it does not refuse a repeated key.
    NAMED = [portable(handover.ORIGINALS.get(file.resolve(), file)) for file in STUDY_FILES]
    study = Study(dict(config), ", ".join(NAMED) or None)
    if internals.is_main_process(workflow):
        prepare_downloads(study)
        while handover.CHECKS:
            handover.CHECKS.pop()(study)
        internals.limit_by_default(workflow, "downloads", study.settings.downloads.at_once)
        supervision.supervise(workflow, NAMED)
except InputError as error:
    sys.exit(f"Swellsite: {error}")
settings = study.settings
config.clear()
config.update(study.config)

RESULTS = f"results/{settings.name}"
LOGS = f"{RESULTS}/logs"
ISLAND = f"{RESULTS}/islands/{{island}}"
ENVIRONMENT = "../envs/environment.yaml"


def closing_text():
    """Return the text that ends a successful run."""
    has_atlas = internals.has_job(workflow, "atlas")
    return ending(Path(RESULTS)) if has_atlas else f"Results are in {RESULTS}"


handover.closing_text = closing_text


def one_of(names):
    """Return a regular expression for a wildcard that matches only these names."""
    return "|".join(map(re.escape, names)) or "(?!)"


wildcard_constraints:
    year=r"\d+",
    island=one_of(study.islands),
    wec=one_of(study.devices),
    restrictions=one_of(study.site_scenarios),
    scenario=one_of(study.demand_scenarios),


def stage(script, folder=locations.SCRIPTS):
    """Return the `stage` param, which reruns a job when its script or a module it uses is edited.

    The param also tells the job whether the study's waves are synthetic.
    """
    return {"code": tracking.fingerprint(folder / f"{script}.py"), "synthetic": study.synthetic}


def figures(**names):
    """Return a rule's outputs for these figures, given as `key="file name"`.

    Each figure has a PNG (`key`), which `--report` shows, a PDF (`key_pdf`), and a copy for the
    atlas (`key_web`).
    """
    paths = {key: f"{RESULTS}/figures/{name}" for key, name in names.items()}
    pngs = {key: report(f"{path}.png", category="Figures") for key, path in paths.items()}
    pdfs = {f"{key}_pdf": f"{path}.pdf" for key, path in paths.items()}
    return pngs | pdfs | {f"{key}_web": str(web_copy(png)) for key, png in pngs.items()}


def table_file(name):
    """Return the output path of a CSV table, marked so that `--report` shows it."""
    return report(f"{RESULTS}/tables/{name}.csv", category="Tables")


def files_of(*sections):
    """Return the input files that these sections of the settings name, if they name any."""
    named = [section.path for section in sections if section and section.path]
    return [path for paths in named for path in ([paths] if isinstance(paths, str) else paths)]


def receipts(piece):
    """Return the inputs that make a job wait for a download: a year of waves, or the "grid".

    There are none if the waves need no download. A receipt that is written again reruns nothing.
    """
    return [] if study.waves.cells else [ancient(str(receipt_of(study, piece)))]


def each_island(pattern, **wildcards):
    """Return the path pattern for each island, with the other wildcards filled in or left open."""
    return expand(pattern, island=list(study.islands), allow_missing=True, **wildcards)


def memory(base_mb, per_input_mb=0):
    """Return a function that gives the memory to request for a job, in MB.

    A job that loads its inputs whole needs `per_input_mb` for each MB of them, on top of `base_mb`.
    The request is multiplied by the number of the attempt.
    """
    return lambda wildcards, input, attempt: attempt * int(
        base_mb + (per_input_mb * input.size_mb if per_input_mb else 0)
    )


def minutes(wildcards, input, attempt):
    """Return the run time to request for a job, in minutes. It allows for a disk of 100 MB/min."""
    return attempt * int(10 + input.size_mb / 100)


def year_mb(year):
    """Return the size of one year's wave files, in MB.

    Downloaded files are not inputs of the rule `power`, so Snakemake cannot give their size.
    """
    paths = [Path(path) for path in study.waves.paths(int(year))]
    return sum(size_of(path) for path in paths if path.exists()) / 1e6

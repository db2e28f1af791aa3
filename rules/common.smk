# The study, and what the rules share.

import re
import sys
from pathlib import Path

SCRIPTS = Path(workflow.current_basedir.get_path_or_uri(secret_free=True)).parent / "scripts"
sys.path.insert(0, str(SCRIPTS))

from swellsite import shipped
from swellsite.errors import InputError
from swellsite.study import tracking
from swellsite.study.catalogue import portable
from swellsite.study.plan import Study

try:
    study = Study(dict(config), ", ".join(portable(Path(f)) for f in workflow.configfiles) or None)
except InputError as error:
    sys.exit(f"Swellsite: {error}")
config.update(study.config)

RESULTS = f"results/{config['name']}"
LOGS = f"{RESULTS}/logs"
ISLAND = f"{RESULTS}/islands/{{island}}"
ENVIRONMENT = "../envs/environment.yaml"


def one_of(names):
    """A pattern for a wildcard that takes just these values."""
    return "|".join(map(re.escape, names)) or "(?!)"


wildcard_constraints:
    year=r"\d+",
    island=one_of(study.islands),
    wec=one_of(study.devices),
    restrictions=one_of(study.site_scenarios),
    scenario=one_of(study.demand_scenarios),


def stage(script):
    """A param that reruns a job when a module that its script uses is edited."""
    return {"code": tracking.fingerprint(SCRIPTS / f"{script}.py"), "synthetic": study.synthetic}


def files_of(*settings):
    """The input files that these settings name, if they name any."""
    return [entry["path"] for entry in settings if entry and "path" in entry]


def each_island(pattern, **wildcards):
    """A path for each island, with the other wildcards filled in or left open."""
    return expand(pattern, island=study.islands, allow_missing=True, **wildcards)

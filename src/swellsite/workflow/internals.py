"""Every use of what Snakemake does not document. Check this module before allowing a new version.

`tests/workflow/test_small_study.py` fails if any of it stops having its effect.
"""

import inspect
import logging
import os
import subprocess
import sys
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from swellsite.workflow.events import WATCHED, Watcher

Workflow = Any  # the `workflow` of a Snakefile


def run_snakemake(arguments: list[str]) -> None:
    """Run Snakemake's command in this process. It ends with `SystemExit`."""
    from snakemake import cli  # slow to import

    def unless_of_profiles(*words: object, **how: Any) -> None:
        if not str(words[:1]).startswith("('Using "):
            print(*words, **how)

    # It names its profiles with a plain `print`, before there is any logger.
    vars(cli)["print"] = unless_of_profiles if WATCHED in os.environ else print
    cli.main(arguments)


def watched_by(watcher: Watcher) -> list[str]:
    """Register a logger plugin in place of Snakemake's output, and give the words that pick it."""
    from snakemake_interface_logger_plugins.base import LogHandlerBase
    from snakemake_interface_logger_plugins.registry import LoggerPluginRegistry

    class LogHandler(LogHandlerBase):
        writes_to_stream = has_filter = has_formatter = True
        writes_to_file = needs_rulegraph = False

        def emit(self, record: logging.LogRecord) -> None:
            _tell(watcher, record)

    plugin, registry = ModuleType("snakemake_logger_plugin_swellsite"), LoggerPluginRegistry()
    vars(plugin)["LogHandler"] = LogHandler
    registry.plugins.pop("swellsite", None)
    registry.register_plugin(plugin.__name__, plugin)
    return ["--logger", "swellsite"]


def _tell(watcher: Watcher, record: logging.LogRecord) -> None:
    said = vars(record)
    match said.get("event"):
        case "run_info":
            watcher.planned({rule: n for rule, n in said["stats"].items() if rule != "total"})
        case "job_info":
            name = " ".join([said["rule_name"], *said["wildcards"].values()])
            watcher.started(said["jobid"], said["rule_name"], name)
        case "job_finished":
            watcher.finished(said["job_id"])
        case "job_error":
            watcher.failed(said["jobid"], next(iter(said["log"]), ""))
        case "group_error":
            for job in said["job_error_info"]:
                watcher.failed(job["jobid"], next(iter(job["log"]), ""))
        case _ if "on user request" in record.getMessage():
            watcher.interrupted()
        case _ if record.levelno >= logging.ERROR:
            watcher.complained(record.getMessage())


def lock_files() -> list[Path]:
    """What marks the working directory as in use."""
    return list(Path(".snakemake", "locks").glob("*.lock"))


def last_log() -> Path | None:
    """Snakemake's own log of the latest run in the working directory."""
    return max(Path(".snakemake", "log").glob("*.log"), default=None)


def study_files(workflow: Workflow) -> list[Path]:
    """The files that were given as `--configfile`."""
    return [Path(file) for file in workflow.configfiles]


def is_main_process(workflow: Workflow) -> bool:
    """False where a cluster's node reads the Snakefile again for its own jobs."""
    return bool(workflow.is_main_process)


def may_run_jobs(workflow: Workflow) -> bool:
    """As far as that is known while the Snakefile is read."""
    return is_main_process(workflow) and not workflow.output_settings.dryrun


def has_job(workflow: Workflow, rule: str) -> bool:
    """Whether the targets of this run include a job of the rule."""
    return any(job.name == rule for job in workflow.dag.jobs)


def scripts_to_run(workflow: Workflow) -> list[str]:
    """The names of the scripts that this run needs, in about the order in which it does."""
    jobs = (job for level in workflow.dag.toposorted() for job in level)
    scripts = (job.rule.script for job in jobs if workflow.dag.needrun(job))
    return list(dict.fromkeys(Path(script).stem for script in scripts if script))


def runs_locally(workflow: Workflow) -> bool:
    """Whether this process starts the jobs itself."""
    return bool(workflow.local_exec and workflow.is_main_process)


def shares_its_python(workflow: Workflow) -> bool:
    """Whether every job is a script, and none has an environment or a container of its own."""
    only_scripts = all(rule.script or rule.norun for rule in workflow.rules)
    return only_scripts and not workflow.deployment_settings.deployment_method


def lift_rate_limit(workflow: Workflow) -> None:
    """Remove the default limit of 100 jobs a second, but not a stricter one of the user's.

    It is never reached, but it leaves one more timer running for each job that ends, until
    scheduling takes a core of its own.
    """
    limit = getattr(workflow.scheduler, "job_rate_limiter", None)
    if limit and limit.max_jobs >= 100 * limit.timespan:
        workflow.scheduler.job_rate_limiter = None


def limit_by_default(workflow: Workflow, resource: str, most: int) -> None:
    """As `--resources resource=most`, unless the user or a profile has said otherwise."""
    if workflow.global_resources.get(resource).value is None:
        workflow.register_resource(resource, most)


def offer_scripts_to(run: Callable[[str, dict[str, str]], bool | None]) -> None:
    """Offer each plain script of one thread to `run`, with the variables of its environment.

    That says whether it succeeded, or gives None to have Snakemake start it after all.
    """
    from snakemake.script import PythonScript

    as_usual = inspect.unwrap(PythonScript.execute_script)

    @wraps(as_usual)
    def execute(script: Any, file: str, edit: bool = False) -> None:
        own = (script.conda_env, script.container_img, script.env_modules, script.bench_record)
        folder = script.resources.get("tmpdir")
        variables = dict.fromkeys(["TMPDIR", "TMP", "TEMPDIR", "TEMP"] if folder else [], folder)
        is_plain = script.threads == 1 and all(setting is None for setting in own)
        if (has_succeeded := run(file, variables) if is_plain else None) is None:
            as_usual(script, file, edit)
        elif not has_succeeded:
            raise subprocess.CalledProcessError(1, f"{sys.executable} {file}")

    PythonScript.execute_script = execute


def import_preamble() -> None:
    """Import what the lines that Snakemake puts before each script would."""
    for module in ("snakemake.io", "snakemake.iocontainers", "snakemake.logging"):
        import_module(module)


def script_name(copy: str) -> str:
    """Snakemake runs a copy of each script, which is called `<anything>.<script>.py`."""
    return copy.split(".")[-2]


def current_job() -> Any:
    """The `snakemake` object of the script that is running."""
    return sys.modules["__main__"].snakemake

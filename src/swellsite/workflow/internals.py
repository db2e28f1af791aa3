"""Every use of what Snakemake does not document. Check this module before allowing a new version.

`tests/workflow/test_small_study.py` fails if any of it stops having its effect.
"""

import inspect
import logging
import os
import signal
import subprocess
import sys
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from swellsite.workflow import failures
from swellsite.workflow.events import WATCHED, Job, Supervisor, Watcher

Workflow = Any  # the `workflow` of a Snakefile


def run_snakemake(arguments: list[str]) -> None:
    """Run Snakemake's command in this process. It ends with `SystemExit`."""
    from snakemake import cli  # slow to import

    def unless_of_profiles(*words: object, **how: Any) -> None:
        if not str(words[:1]).startswith("('Using "):
            print(*words, **how)

    # It names its profiles with a plain `print`, before there is any logger.
    is_quiet = WATCHED in os.environ or "--quiet" in arguments
    vars(cli)["print"] = unless_of_profiles if is_quiet else print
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
            watcher.interrupted(signal.SIGINT)
        case _ if "currently running jobs (scheduler)" in record.getMessage():
            watcher.interrupted(signal.SIGTERM)
        case _ if record.levelno >= logging.ERROR:
            watcher.complained(record.getMessage())


def supervised_by(supervisor: Supervisor) -> None:
    """Let the supervisor add to the jobs that Snakemake runs, and tell it as each starts and ends.

    The supervisor alone judges the inputs that no job makes, so Snakemake ignores their dates.
    """
    from snakemake import dag, jobs

    decide, register, postprocess = map(
        inspect.unwrap, (dag.DAG.update_needrun, jobs.Job.register, jobs.Job.postprocess)
    )
    described: dict[Any, Job] = {}

    @wraps(decide)
    async def decide_with_supervisor(graph: Any, *arguments: Any, **options: Any) -> None:
        in_order = [job for level in graph.toposorted() for job in level]
        supervised = [job for job in in_order if _makes_a_result(job.rule)]
        made = {path for job in in_order for path in job.output}
        for job in (job for job in supervised if job not in described):
            described[job] = _described(job)
            for path in (path for path in job.input if path not in made):
                path.flags["ancient"] = True
        outdated = supervisor.outdated([described[job] for job in supervised])
        # Snakemake goes first, so that it states its own reason for a job wherever it has one.
        await decide(graph, *arguments, **options)
        overlooked = [j for j in supervised if described[j] in outdated and not graph.needrun(j)]
        if overlooked:
            graph.forcefiles.update(path for job in overlooked for path in job.output)
            await decide(graph, *arguments, **options)

    @wraps(register)
    def start(job: Any, *arguments: Any, **options: Any) -> None:
        if job in described:
            supervisor.started(described[job])
        register(job, *arguments, **options)

    @wraps(postprocess)
    async def end(job: Any, **options: Any) -> None:
        if job in described:  # an input with a date in the future would be taken for a wrong clock
            options["check_output_mtime"] = False
        await postprocess(job, **options)
        if job in described:
            supervisor.ended(described[job], has_succeeded=not options.get("error"))

    dag.DAG.update_needrun = decide_with_supervisor
    jobs.Job.register, jobs.Job.postprocess = start, end


def _makes_a_result(rule: Any) -> bool:
    """This is false of downloads, and of the rules of a workflow that uses Swellsite's."""
    stage = rule.params.get("stage")
    return isinstance(stage, dict) and stage.keys() == {"code", "synthetic"}


def _described(job: Any) -> Job:
    return Job(
        script=Path(job.rule.script or "").stem,
        settings={"wildcards": dict(job.wildcards.items()), "params": dict(job.params.items())},
        inputs=[Path(path) for path in job.input if not path.is_ancient],
        outputs=[Path(path) for path in job.output],
        logs=[Path(path) for path in job.log],
    )


def past_output(workflow: Workflow, path: Path) -> tuple[float, list[Path]] | None:
    """Return the date that a Swellsite job gave this output, and its logs, if Snakemake recalls."""
    record = workflow.persistence._read_record(path.as_posix())
    if record and any(param.startswith("{'code': ") for param in record.params or ()):
        return record.endtime, [Path(log) for log in record.log]
    return None


def config_overrides(workflow: Workflow) -> list[str]:
    """Return the words that were given after `--config`."""
    return list(workflow.config_settings.config_args or ())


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


def check_outputs_with(check: Callable[[Path], None]) -> None:
    """Pass each file that a job is to write to `check`, before Snakemake's own test of it."""
    from snakemake import jobs

    as_usual = inspect.unwrap(jobs.Job.check_protected_output)

    @wraps(as_usual)
    async def check_first(job: Any) -> None:
        for path in (*job.output, *job.log) if _makes_a_result(job.rule) else ():
            check(Path(path))
        await as_usual(job)

    jobs.Job.check_protected_output = check_first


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


def start_scripts(run: Callable[[str, dict[str, str]], int | None] | None = None) -> None:
    """Have each Python script start under any interpreter, and note a signal that ends it.

    Each plain script of one thread is first offered to `run`, with the variables of its
    environment. That returns its exit status, or None to have Snakemake start it after all.
    """
    from snakemake.script import PythonScript, ScriptBase

    as_usual = inspect.unwrap(PythonScript.execute_script)

    @wraps(as_usual)
    def execute(script: Any, file: str, edit: bool = False) -> None:
        setups = (script.conda_env, script.container_img, script.env_modules, script.bench_record)
        folder = script.resources.get("tmpdir")
        variables = dict.fromkeys(["TMPDIR", "TMP", "TEMPDIR", "TEMP"] if folder else [], folder)
        is_plain = script.threads == 1 and all(setup is None for setup in setups)
        try:
            if (status := run(file, variables) if run and is_plain else None) is None:
                as_usual(script, file, edit)
            elif status:
                raise subprocess.CalledProcessError(status, f"{sys.executable} {file}")
        except subprocess.CalledProcessError as error:
            name = " ".join([script.rulename, *script.wildcards])
            failures.note_signal(name, next(iter(script.log), os.devnull), error.returncode)
            raise

    def quoting_the_interpreter(script: Any, command: str, **values: Any) -> Any:
        return ScriptBase._execute_cmd(
            script, command.replace("{py_exec}", "{py_exec:q}"), **values
        )

    PythonScript.execute_script, PythonScript._execute_cmd = execute, quoting_the_interpreter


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

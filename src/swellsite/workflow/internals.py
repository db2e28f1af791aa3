"""All uses of Snakemake's undocumented parts. Check them before allowing a new Snakemake version.

`tests/workflow/test_small_study.py` fails if any of these uses stops having its effect.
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

Workflow = Any  # This is the type of the `workflow` object in a Snakefile.


def run_snakemake(arguments: list[str]) -> None:
    """Run Snakemake's command line in this process. It always ends by raising `SystemExit`."""
    from snakemake import cli  # It is slow to import.

    def print_except_profiles(*words: object, **options: Any) -> None:
        """Print as usual, but drop Snakemake's lines about the profiles that it uses."""
        if not str(words[:1]).startswith("('Using "):
            print(*words, **options)

    # Snakemake names its profiles with a plain `print`, before there is any logger.
    is_quiet = WATCHED in os.environ or "--quiet" in arguments
    vars(cli)["print"] = print_except_profiles if is_quiet else print
    cli.main(arguments)


def watched_by(watcher: Watcher) -> list[str]:
    """Send Snakemake's log to the watcher, and return the arguments that switch this on.

    It registers a logger plugin, which takes the place of Snakemake's usual output.
    """
    from snakemake_interface_logger_plugins.base import LogHandlerBase
    from snakemake_interface_logger_plugins.registry import LoggerPluginRegistry

    class LogHandler(LogHandlerBase):
        writes_to_stream = has_filter = has_formatter = True
        writes_to_file = needs_rulegraph = False

        def emit(self, record: logging.LogRecord) -> None:
            """Pass one of Snakemake's log records on to the watcher."""
            _notify_watcher(watcher, record)

    plugin, registry = ModuleType("snakemake_logger_plugin_swellsite"), LoggerPluginRegistry()
    vars(plugin)["LogHandler"] = LogHandler
    registry.plugins.pop("swellsite", None)
    registry.register_plugin(plugin.__name__, plugin)
    return ["--logger", "swellsite"]


def _notify_watcher(watcher: Watcher, record: logging.LogRecord) -> None:
    """Call the watcher's method that matches one of Snakemake's log records, if any does."""
    fields = vars(record)
    match fields.get("event"):
        case "run_info":
            watcher.planned({rule: n for rule, n in fields["stats"].items() if rule != "total"})
        case "job_info":
            name = " ".join([fields["rule_name"], *fields["wildcards"].values()])
            watcher.started(fields["jobid"], fields["rule_name"], name)
        case "job_finished":
            watcher.finished(fields["job_id"])
        case "job_error":
            watcher.failed(fields["jobid"], next(iter(fields["log"]), ""))
        case "group_error":
            for job in fields["job_error_info"]:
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
    descriptions: dict[Any, Job] = {}

    @wraps(decide)
    async def decide_with_supervisor(graph: Any, *arguments: Any, **options: Any) -> None:
        """Let Snakemake decide which jobs must run, then add the supervisor's outdated jobs."""
        in_order = [job for level in graph.toposorted() for job in level]
        supervised = [job for job in in_order if _makes_a_result(job.rule)]
        job_outputs = {path for job in in_order for path in job.output}
        for job in (job for job in supervised if job not in descriptions):
            descriptions[job] = _describe_job(job)
            for path in (path for path in job.input if path not in job_outputs):
                path.flags["ancient"] = True
        outdated = supervisor.outdated([descriptions[job] for job in supervised])
        # Snakemake goes first, so that it states its own reason for a job wherever it has one.
        await decide(graph, *arguments, **options)
        overlooked = [j for j in supervised if descriptions[j] in outdated and not graph.needrun(j)]
        if overlooked:
            graph.forcefiles.update(path for job in overlooked for path in job.output)
            await decide(graph, *arguments, **options)

    @wraps(register)
    def start(job: Any, *arguments: Any, **options: Any) -> None:
        """Tell the supervisor that a job starts, then let Snakemake register the job."""
        if job in descriptions:
            supervisor.started(descriptions[job])
        register(job, *arguments, **options)

    @wraps(postprocess)
    async def end(job: Any, **options: Any) -> None:
        """Let Snakemake finish a job, then tell the supervisor whether it has succeeded."""
        if job in descriptions:  # Snakemake would take an input dated ahead for a wrong clock.
            options["check_output_mtime"] = False
        await postprocess(job, **options)
        if job in descriptions:
            supervisor.ended(descriptions[job], has_succeeded=not options.get("error"))

    dag.DAG.update_needrun = decide_with_supervisor
    jobs.Job.register, jobs.Job.postprocess = start, end


def _makes_a_result(rule: Any) -> bool:
    """Return whether a rule writes one of Swellsite's results.

    This is false for downloads, and for the rules that a user's workflow adds to Swellsite's.
    """
    stage = rule.params.get("stage")
    return isinstance(stage, dict) and stage.keys() == {"code", "synthetic"}


def _describe_job(job: Any) -> Job:
    """Convert one of Snakemake's job objects to a plain `Job`."""
    return Job(
        script=Path(job.rule.script or "").stem,
        settings={"wildcards": dict(job.wildcards.items()), "params": dict(job.params.items())},
        inputs=[Path(path) for path in job.input if not path.is_ancient],
        outputs=[Path(path) for path in job.output],
        logs=[Path(path) for path in job.log],
    )


def past_output(workflow: Workflow, path: Path) -> tuple[float, list[Path]] | None:
    """Return the date that a Swellsite job gave to an output file, and that job's logs.

    The date is in seconds since 1970. Return None if Snakemake's metadata has no such job.
    """
    record = workflow.persistence._read_record(path.as_posix())
    if record and any(param.startswith("{'code': ") for param in record.params or ()):
        return record.endtime, [Path(log) for log in record.log]
    return None


def config_overrides(workflow: Workflow) -> list[str]:
    """Return the `key=value` arguments that follow `--config` on the command line."""
    return list(workflow.config_settings.config_args or ())


def lock_files() -> list[Path]:
    """Return Snakemake's lock files, which mark the working directory as in use."""
    return list(Path(".snakemake", "locks").glob("*.lock"))


def last_log() -> Path | None:
    """Return the path of Snakemake's log of the latest run in the working directory, if any."""
    return max(Path(".snakemake", "log").glob("*.log"), default=None)


def study_files(workflow: Workflow) -> list[Path]:
    """Return the study files that were passed to Snakemake as `--configfile`."""
    return [Path(file) for file in workflow.configfiles]


def is_main_process(workflow: Workflow) -> bool:
    """Return whether this is Snakemake's main process.

    It is not where a cluster's node reads the Snakefile again in order to run its jobs.
    """
    return bool(workflow.is_main_process)


def may_run_jobs(workflow: Workflow) -> bool:
    """Return whether this process may run jobs: it is the main one, and this is no dry run.

    Nothing more is known while the Snakefile is being read.
    """
    return is_main_process(workflow) and not workflow.output_settings.dryrun


def has_job(workflow: Workflow, rule: str) -> bool:
    """Return whether the targets of this run include a job of the named rule."""
    return any(job.name == rule for job in workflow.dag.jobs)


def local_cores(workflow: Workflow) -> int:
    """Return the number of cores that the run may use, or 1 if none was given."""
    return int(getattr(workflow.resource_settings, "cores", None) or 1)


def check_outputs_with(check: Callable[[Path], None]) -> None:
    """Pass each file that a job is to write to `check`, before Snakemake's own test of it."""
    from snakemake import jobs

    snakemake_check = inspect.unwrap(jobs.Job.check_protected_output)

    @wraps(snakemake_check)
    async def check_first(job: Any) -> None:
        """Check a job's outputs and logs, then run Snakemake's test for protected files."""
        for path in (*job.output, *job.log) if _makes_a_result(job.rule) else ():
            check(Path(path))
        await snakemake_check(job)

    jobs.Job.check_protected_output = check_first


def runs_locally(workflow: Workflow) -> bool:
    """Return whether this process starts the jobs itself, rather than sending them to a cluster."""
    return bool(workflow.local_exec and workflow.is_main_process)


def shares_its_python(workflow: Workflow) -> bool:
    """Return whether all jobs can use the Python interpreter that runs Snakemake.

    They can if every job is a script, and none has a separate environment or container.
    """
    only_scripts = all(rule.script or rule.norun for rule in workflow.rules)
    return only_scripts and not workflow.deployment_settings.deployment_method


def lift_rate_limit(workflow: Workflow) -> None:
    """Remove Snakemake's default limit of 100 jobs a second, but keep a user's stricter limit.

    The default limit is never reached. But it leaves one more timer running for each job that ends,
    until scheduling takes up a whole processor core.
    """
    limit = getattr(workflow.scheduler, "job_rate_limiter", None)
    if limit and limit.max_jobs >= 100 * limit.timespan:
        workflow.scheduler.job_rate_limiter = None


def limit_by_default(workflow: Workflow, resource: str, limit: int) -> None:
    """Limit a resource as `--resources` would, unless the user or a profile has set a limit."""
    if workflow.global_resources.get(resource).value is None:
        workflow.register_resource(resource, limit)


def start_scripts(run: Callable[[str, dict[str, str]], int] | None = None) -> None:
    """Change how Snakemake starts Python scripts.

    The interpreter's path is quoted, so that it may contain spaces, and a signal that ends a script
    is noted in the job's log.

    If `run` is given, it runs each script that needs one thread and no special environment. It
    takes the script's file and extra environment variables, and returns the exit status.
    """
    from snakemake.script import PythonScript, ScriptBase

    snakemake_execute = inspect.unwrap(PythonScript.execute_script)

    @wraps(snakemake_execute)
    def execute(script: Any, file: str, edit: bool = False) -> None:
        """Run one job's script, through `run` if possible, and log any signal that ends it."""
        setups = (script.conda_env, script.container_img, script.env_modules, script.bench_record)
        folder = script.resources.get("tmpdir")
        variables = dict.fromkeys(["TMPDIR", "TMP", "TEMPDIR", "TEMP"] if folder else [], folder)
        is_plain = script.threads == 1 and all(setup is None for setup in setups)
        try:
            if not (run and is_plain):
                snakemake_execute(script, file, edit)
            elif status := run(file, variables):
                raise subprocess.CalledProcessError(status, f"{sys.executable} {file}")
        except subprocess.CalledProcessError as error:
            name = " ".join([script.rulename, *script.wildcards])
            failures.note_signal(name, next(iter(script.log), os.devnull), error.returncode)
            raise

    def execute_with_quoted_interpreter(script: Any, command: str, **values: Any) -> Any:
        """Run a script's shell command, with the path of the Python interpreter in quotes."""
        return ScriptBase._execute_cmd(
            script, command.replace("{py_exec}", "{py_exec:q}"), **values
        )

    PythonScript.execute_script, PythonScript._execute_cmd = (
        execute,
        execute_with_quoted_interpreter,
    )


def import_preamble() -> None:
    """Import the modules needed by the lines that Snakemake puts at the top of each script."""
    for module in ("snakemake.io", "snakemake.iocontainers", "snakemake.logging"):
        import_module(module)


def script_name(copy: str) -> str:
    """Return a script's name, given the file name of the copy of it that Snakemake runs.

    The copy is called `<anything>.<script>.py`.
    """
    return copy.split(".")[-2]


def current_job() -> Any:
    """Return the `snakemake` object of the running script, which has its inputs and outputs."""
    return sys.modules["__main__"].snakemake

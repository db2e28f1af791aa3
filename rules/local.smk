# What makes many short jobs quick on one machine.

import _launcher


def speed_up():
    """Call as a run starts. Jobs on a cluster, or in their own environments, are left alone."""
    if not (workflow.local_exec and workflow.is_main_process):
        return
    # The default limit of 100 jobs a second is never reached, but it leaves one more timer
    # running for each job that ends, until scheduling takes a core of its own.
    limit = getattr(workflow.scheduler, "job_rate_limiter", None)
    if limit and limit.max_jobs >= 100 * limit.timespan:
        workflow.scheduler.job_rate_limiter = None
    only_scripts = all(rule.script or rule.norun for rule in workflow.rules)
    if only_scripts and not workflow.deployment_settings.deployment_method:
        if words := _launcher.start():
            shell.prefix("set -euo pipefail; " + words.replace("{", "{{").replace("}", "}}"))

"""What the plans add to a study's time, how near their bounds they are, and a change's time."""

import re
from pathlib import Path

import pandas as pd
import yaml

from runs import ROOT, Run

DATA = ROOT.parent / "shared/data"
RULES = ("responses", "plan", "plan_output", "plan_map", "plan_figures")
TABLES = ("plan", "plan_summary", "losses", "plan_curve", "plan_sensitivity")


def seconds_in(log: Path, words: str = "Used") -> float:
    return float(re.findall(rf"{words} ([\d.]+) s", log.read_text())[-1])


def plans_seconds(run: Run) -> float:
    """Their own rules and tables, and all that `demand` does once it has the papers' tables."""
    logs, jobs = run.results / "logs", run.jobs()
    own = sum(jobs[rule][:, 0].sum() for rule in RULES)
    own += sum(seconds_in(logs / f"table/{name}.log") for name in TABLES)
    demand = logs.glob("demand/**/*.log")
    return own + sum(seconds_in(log) - seconds_in(log, "tables took") for log in demand)


def with_another_cost(run: Run) -> float:
    run.study["method"] = run.study.get("method", {}) | {"cost": {"capital_per_kw": 5000}}
    return run()


def with_another_demand(run: Run) -> float:
    run.study["islands"]["tenerife"]["demand_gwh"] *= 0.9
    return run()


CHANGES = {"capital cost": with_another_cost, "demand on Tenerife": with_another_demand}


def report(folder: Path, cores: int) -> None:
    studies = {"the demo": (ROOT / "config/demo.yaml").read_text()}
    if DATA.is_dir():
        text = (DATA / "portugal/study.yaml").read_text()
        studies["Portugal"] = text.replace("../shared/data", str(DATA))
    print(
        "| study | s | processor s | the plans' | over the rest | least, median and largest gap |"
    )
    print("|---" * 6 + "|")
    for name, text in studies.items():
        run = Run(folder / name.split()[-1].lower(), yaml.safe_load(text), cores)
        seconds, own = run(), plans_seconds(run)
        total = sum(jobs[:, 0].sum() for jobs in run.jobs().values())
        gaps = pd.read_csv(run.results / "tables/plan_summary.csv")["gap"].quantile([0, 0.5, 1])
        times = f"{seconds:.0f} | {total:.0f} | {own:.0f} | {own / (total - own):.0%}"
        print(f"| {name} | {times} | {', '.join(f'{gap:.1%}' for gap in gaps)} |", flush=True)
        if name == "the demo":
            changes = {words: change(run) / seconds for words, change in CHANGES.items()}
    print("\n| a change to the demo's | over its full run |\n|---|---|")
    for words, share in changes.items():
        print(f"| {words} | {share:.0%} |")

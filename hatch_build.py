"""Puts the workflow into the wheel, beside the library that it runs."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

WORKFLOW = ["Snakefile", "rules", "scripts/*/*.py", "config", "profiles", "envs/environment.yaml"]
RESOURCES = ["resources/canary", "resources/wecs"]


class Workflow(BuildHookInterface):
    """An editable install needs none of it: it finds the checkout."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        for pattern in WORKFLOW + RESOURCES if version != "editable" else []:
            for path in Path(self.root).glob(pattern):
                inside = path.relative_to(self.root).as_posix()
                build_data["force_include"][str(path)] = f"swellsite/bundled/{inside}"

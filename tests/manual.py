"""The examples in the manual, for tests to run."""

import re

from harness import ROOT


def blocks(page):
    """Each fenced block of a page: its language and its text."""
    return re.findall(r"^```(\w+)\n(.*?)^```", (ROOT / "docs" / page).read_text(), re.M | re.S)

"""A plugin of pytest, with which nbval compares a displayed question only by its repr.

A question's HTML includes its script and its styles. If nbval compared those, any change to them
would fail every notebook that was stored with an earlier release.
"""

import re
from typing import Any

from .card import HTML_START, MARKDOWN_START


def pytest_collectstart(collector: Any) -> None:
    if hasattr(collector, "sanitize_patterns"):  # it is nbval's, for one notebook
        starts = "|".join(map(re.escape, (HTML_START, MARKDOWN_START)))
        collector.sanitize_patterns[rf"(?s)\A(?:{starts}).*"] = "a question"

"""A function's advice names its arguments. A widget's must name its controls."""

import re
from collections.abc import Mapping


def reworded(text: str, rewordings: Mapping[str, str]) -> str:
    """`rewordings` has patterns of the advice for Python, and what a widget says in their place."""
    for pattern, rewording in rewordings.items():
        text = re.sub(pattern, rewording, text)
    return text

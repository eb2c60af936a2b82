import os

import lab
import pytest
from hypothesis import settings

settings.register_profile("quick", max_examples=25, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")


def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in getattr(item, "fixturenames", ()):
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="module")
def browser():
    if not lab.CHROMIUM:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("needs Chromium: apt-get install chromium, or set CHROMIUM to Chrome's path")
    with lab.chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server():
    with lab.Server() as running:
        yield running


@pytest.fixture
def notebook(browser, server):
    return lambda *cells, **options: lab.notebook(server, browser, *cells, **options)


@pytest.fixture
def make():
    """Builds widgets, and closes them after the test."""
    made = []

    def build(kind, *values, **named):
        made.append(kind(*values, **named))
        return made[-1]

    yield build
    for widget in made:
        widget.close()

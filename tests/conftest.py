import os
from functools import partial

import gecko
import lab
import pytest
from hypothesis import settings

settings.register_profile("quick", max_examples=25, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")


def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = getattr(item, "fixturenames", ())
        if "browser" in fixtures or "firefox" in fixtures:
            item.add_marker(pytest.mark.browser)
        if "jupyterlab" in fixtures or "firefox" in fixtures:
            item.add_marker(pytest.mark.jupyterlab)


def require(program, advice):
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)


@pytest.fixture
def firefox():
    require(gecko.FIREFOX, "needs Firefox: apt-get install firefox-esr")
    with gecko.firefox() as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    require(
        lab.CHROMIUM, "needs Chromium: apt-get install chromium, or set CHROMIUM to Chrome's path"
    )
    with lab.chromium() as running:
        yield running


@pytest.fixture(scope="session")
def server():
    with lab.Server() as running:
        yield running


@pytest.fixture(params=lab.FRONT_ENDS)
def notebook(browser, server, request):
    """Opens a notebook, once in each front end."""
    return partial(lab.notebook, server, browser, front=request.param)


@pytest.fixture(params=[name for name in lab.FRONT_ENDS if name != "voila"])
def editable(browser, server, request):
    """The same, in each front end that has cells to edit and a file to save."""
    return partial(lab.notebook, server, browser, front=request.param)


@pytest.fixture
def jupyterlab(browser, server):
    return partial(lab.notebook, server, browser)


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

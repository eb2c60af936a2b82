from contextlib import chdir, closing, redirect_stderr
from functools import partial
from io import StringIO

import gecko
import lab
import pytest
from hypothesis import settings
from jupyter_host import Server
from pages import CHROMIUM, HEADLESS_SHELL, chromium
from playwright.sync_api import expect
from support import require
from tabs import Tabs
from waiting import PATIENCE

from swimwidgets.cli import main

settings.register_profile("quick", max_examples=25, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")
expect.set_options(timeout=1000 * PATIENCE)


@pytest.fixture
def firefox():
    require(gecko.FIREFOX, "needs Firefox: apt-get install firefox-esr")
    with gecko.firefox() as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    program = HEADLESS_SHELL or CHROMIUM
    require(program, "needs Chromium: apt-get install chromium, or set CHROMIUM to Chrome's path")
    with chromium("--disable-gpu", program=program) as running:
        yield running


@pytest.fixture(scope="session")
def course_site(tmp_path_factory):
    """The folder of the course's web edition. All its tests run on one worker, which exports it."""
    folder = tmp_path_factory.mktemp("site")
    with chdir(folder), redirect_stderr(StringIO()) as warnings:
        assert main(["export", str(folder)]) == 0
    assert not warnings.getvalue()
    return folder


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture(scope="session")
def tabs(browser, server):
    with closing(Tabs(server, browser)) as shared:
        yield shared


@pytest.fixture(params=lab.FRONT_ENDS)
def notebook(tabs, request):
    """Opens a notebook, once in each front end: for its display, CSS, keys, files and kernel."""
    return partial(tabs.notebook, front=request.param)


@pytest.fixture(params=[name for name in lab.FRONT_ENDS if name != "voila"])
def editable(tabs, request):
    """The same, in each front end that has cells to edit and a file to save."""
    return partial(tabs.notebook, front=request.param)


@pytest.fixture
def anywhere(tabs):
    """The same, in one front end, for what depends on none. On Colab's versions it is classic."""
    return partial(tabs.notebook, front=next(iter(lab.FRONT_ENDS)))


@pytest.fixture
def jupyterlab(tabs):
    return tabs.notebook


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

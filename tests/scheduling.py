"""A pytest plugin: the order of the tests, and how `pytest -n` divides them among workers.

`pyproject.toml` loads it, so that it also applies to `pytest notebooks`. It needs no pytest-xdist.
"""

import os

import pytest

#: These start kernels or other programs, so they come after the tests that do not.
SLOW = ("notebooks/", "tests/course/", "tests/publish/", "tests/test_package.py")
THREAD_LIMITS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def pytest_load_initial_conftests(early_config, args):
    if early_config.pluginmanager.hasplugin("xdist"):
        args[:0] = ["--dist=loadgroup", "--no-loadscope-reorder", "--maxprocesses=8"]


def pytest_configure(config):
    config.addinivalue_line("markers", "xdist_group: runs on one worker with the rest of its group")
    if config.getoption("numprocesses", None):
        for name in THREAD_LIMITS:  # the workers and their kernels inherit these
            os.environ.setdefault(name, "1")


def uses(item, *fixtures):
    return not set(fixtures).isdisjoint(getattr(item, "fixturenames", ()))


def stage(item):
    """Quick tests come first. Those with a Jupyter server come last, and even out the workers."""
    if uses(item, "server"):
        return 2
    return 1 if item.nodeid.startswith(SLOW) else 0


@pytest.hookimpl(tryfirst=True)  # before `-m` and pytest-xdist read the marks
def pytest_collection_modifyitems(items):
    for item in items:
        if uses(item, "browser", "firefox"):
            item.add_marker(pytest.mark.browser)
        if uses(item, "jupyterlab", "firefox"):
            item.add_marker(pytest.mark.jupyterlab)
        # A file stays on one worker: a notebook's cells share a kernel, and a module's tests share
        # its fixtures. Every worker has a server, so a test that needs one may go to any.
        if uses(item, "course_site"):
            item.add_marker(pytest.mark.xdist_group("course_site"))
        elif not uses(item, "server"):
            item.add_marker(pytest.mark.xdist_group(item.nodeid.partition("::")[0]))
    items.sort(key=stage)

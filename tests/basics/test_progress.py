"""The line of progress goes to a terminal, and never to a file or a pipe."""

import io
import sys
from contextlib import redirect_stderr
from types import SimpleNamespace

import pytest

import swimwidgets as sw
from swimwidgets.basics import progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def no_patience(monkeypatch):
    monkeypatch.setattr(progress, "_PATIENCE", -1)


def solve(**options):
    return sw.optimal_stroke(sw.Swimmer(3), 0.1, **options)


def test_a_terminal_gets_one_line_that_is_wiped_at_the_end():
    with redirect_stderr(Terminal()) as terminal, progress.listening(True):
        progress.report("working")
    assert terminal.getvalue() == "\rworking\r       \r"


@pytest.mark.parametrize("wanted", [True, False])
def test_a_solve_writes_to_a_terminal_unless_it_is_told_not_to(wanted):
    with redirect_stderr(Terminal()) as terminal:
        solve(progress=wanted)
    assert bool(terminal.getvalue()) == wanted


def test_a_file_gets_nothing_and_a_function_still_hears(tmp_path):
    heard = []
    with (tmp_path / "log").open("w") as log, redirect_stderr(log):
        solve()
        solve(progress=heard.append)
    assert heard and (tmp_path / "log").read_text() == ""


def test_a_stream_that_is_missing_closed_or_minimal_is_left_alone(monkeypatch, capsys):
    closed, written = io.StringIO(), []
    closed.close()
    for stream in (None, closed, SimpleNamespace(write=written.append, flush=lambda: None)):
        monkeypatch.setattr(sys, "stderr", stream)
        assert solve().converged
    assert not written and capsys.readouterr().out == ""

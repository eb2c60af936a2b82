"""Waiting for a condition, with one time limit for all the tests."""

import time

PATIENCE = 180  # seconds to wait for anything, which only a failing test uses up
#: nbclient can miss the reply to a cell with an Output widget, and finds it when this time is up.
CELL_TIMEOUT = PATIENCE // 2


def eventually(condition, seconds=PATIENCE):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)

"""Results stay read-only, even after pickling or copying."""

from typing import Any

import numpy as np


class Frozen:
    """A base for frozen dataclasses that hold arrays. numpy would unpickle those writable."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        for value in state.values():
            if isinstance(value, np.ndarray):
                value.setflags(write=False)
        vars(self).update(state)

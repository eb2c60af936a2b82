"""A resistive swimmer as a few constant matrices. docs/derivatives.md says how they are used."""

import numpy as np

from .swimmer import Swimmer


class Chain:
    """Lengths are in mean links, and c_t = 1. The frame sits at the centre, and along link 1.

    A head is one more piece: as long as its diameter, with its own drags, and turning with link N.
    """

    def __init__(self, swimmer: Swimmer) -> None:
        drag, head, unit = swimmer._resistive, swimmer.head, float(swimmer.lengths.mean())
        assert drag
        lengths, joints = swimmer.lengths / unit, swimmer.n_links - 1
        drags = np.array([lengths, drag.ratio * lengths, drag.ratio * lengths**3 / 12])
        if head:
            lengths = np.append(lengths, 2 * head.radius / unit)
            own = head._drags / (drag.tangential * unit * np.array([1, 1, unit**2]))
            drags = np.column_stack([drags, own])
        pieces = len(lengths)
        lever = np.triu(np.ones((pieces, pieces)), 1) * lengths[:, None] + np.diag(lengths / 2)
        #: midpoints = tangents @ lever
        self.lever = (lever - (lever @ lengths / lengths.sum())[:, None]).astype(complex)
        #: the pieces' directions = joint angles @ to_links
        self.to_links = np.triu(np.ones((joints, pieces)), 1)
        #: The drag along and across each piece, in turn; and that of its spin.
        self.sliding, self.spinning = drags[:2].T.ravel(), drags[2]

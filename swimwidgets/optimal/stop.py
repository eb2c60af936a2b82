"""The reasons for which a search can end, in the words of `Optimum.stop_reason`."""

from enum import Enum


class Stop(Enum):
    CONVERGED = "The search converged to a local optimum."
    NOTHING_TO_DO = "No search was needed, since the swimmer need not move."

    # How a descent can fail.
    OUT_OF_STEPS = "The search was still improving the stroke when it reached its limit of steps."
    NO_WAY_DOWN = "The search stalled: no step in the direction that it chose improved the stroke."
    OUT_OF_REACH = "The search stopped because loops of this kind can go no farther."
    BEATEN = "The search stopped because another initial guess had led to a better stroke."

    # How its refinement can.
    UNRESOLVED = (
        "The search reached its limit of harmonics while more would still improve the stroke."
    )
    SCALED_DOWN = "The stroke had to be scaled down after the search, to keep within its limits."
    UNCONFIRMED = "The search converged, but a simulation of its stroke differs by more than 1e-6."

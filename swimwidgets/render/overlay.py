"""The room that the headline numbers, the note and the buttons take when they lie on water.

A browser sets those words itself, by the rules of canvas/player.css, which the sizes here repeat.
"""

import math
from collections.abc import Sequence

from .frame import BOLD, Box
from .mark_plans import Plan
from .ticks import PROSE, text_width

_EMS = 14.5, 16.4  # the type's size on a wide screen, and on the narrowest that shows a page
_SIDE, _TOP = 14, 11  # from the water's edges
_BUTTONS = 44  # their height, with the margin below
_DOWNLOAD = 140  # the width of that menu, which is there even if nothing moves


def news_box(headline: Sequence[Sequence[str]], note: str, water: Box) -> Box:
    """The top left part of `water` that these words cover, on any screen."""
    left, top, width, _ = water
    sizes = [_news_size(headline, note, (width - 2 * _SIDE) / em) for em in _EMS]
    across, down = (max(em * size[k] for em, size in zip(_EMS, sizes, strict=True)) for k in (0, 1))
    return left, top, width if note else _SIDE + across, math.floor(_TOP + down) if down else 0


def keep_clear(page: Plan, playback: bool) -> None:
    """Tell the frames in water where the page's `news` and its buttons lie on them."""
    if not page["overlay"]:
        return
    left, top, width, height = page["overlay"]
    across = width if playback else _DOWNLOAD
    for frame in page["frames"]:
        if "words" in frame and "tab" not in frame:
            frame["words"] = [*frame["words"], page["news"]]
            frame["buttons"] = [(left + width - across, top + height - _BUTTONS, across, _BUTTONS)]


def _news_size(headline: Sequence[Sequence[str]], note: str, room: float) -> tuple[float, float]:
    """The width of the numbers, and their height with the note. All lengths are in ems."""
    widths = [max(text_width(k, 0.95), text_width(v, 1.55 * BOLD), 6.2) for k, v in headline]
    across = min(sum(widths) + 1.5 * (len(widths) - 1), room)
    down = 3.1 * _count_lines(widths, 1.5, room)
    size, beside = 0.95 * PROSE, room - across - 1.5
    words, space = [text_width(word, size) for word in note.split()], text_width(" ", size)
    if beside >= 18:
        return across, max(down, 1.19 * _count_lines(words, space, beside))
    return across, down + 1.19 * _count_lines(words, space, room)


def _count_lines(widths: Sequence[float], gap: float, room: float) -> int:
    """Of words that are this wide. One that is wider than a line is broken."""
    lines, used = 0, math.inf
    for width in widths:
        used += gap + width
        if used > room:
            lines, used = lines + 1 + int(width / room), width % room
    return lines

"""A plan as the bytes of a picture file."""

import io

import numpy as np
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from ..basics import checks, progress
from .figure import MATPLOTLIB, MIN_DPI, figure_bytes, still
from .layout import widest_panels
from .mark_plans import Plan

MAX_DPI = 1200  # 12,000 pixels across, which take about half a gigabyte to draw
_EXACT_COLORS = 96  # of a palette's 256: enough for every shade of the water


def picture(
    plan: Plan, kind: str, phase: float, theme: str = "light", dpi: float | None = None
) -> bytes:
    """A PNG, SVG or PDF that is 10 inches wide, by default at 200 dots per inch."""
    dpi = 200 if dpi is None else checks.number("dpi", dpi, MIN_DPI, MAX_DPI)
    with MATPLOTLIB:
        return figure_bytes(still(plan, phase, theme), kind, dpi)


def preview(plan: Plan, phase: float) -> bytes:
    """A PNG that is small enough to be stored in a notebook."""
    image = Image.open(io.BytesIO(picture(plan, "png", phase, dpi=100))).convert("RGB")
    progress.report("compressing")
    wide = [
        mark for panel in widest_panels(plan) if panel["box"][2] > 50 for mark in panel["marks"]
    ]
    if not any(mark.get("smooth") for mark in wide):  # a palette would put bands in a smooth map
        image = _with_palette(image)
    buffer = io.BytesIO()
    mark = PngInfo()
    mark.add_text("Source", "swimwidgets still")  # canvas/notebook.css knows a still by this
    image.save(buffer, "png", pnginfo=mark)
    return buffer.getvalue()


def _with_palette(image: Image.Image) -> Image.Image:
    """Colours that span a row stay exact, or the water would have bands. Others are rounded."""
    pixels = np.asarray(image) @ [2**16, 2**8, 1]  # each colour as one number
    is_wide = pixels == np.roll(pixels, image.width // 4, axis=1)  # as a shade of the water is
    colors, counts = np.unique(pixels[is_wide], return_counts=True)
    exact = np.sort(colors[counts.argsort(kind="stable")[-_EXACT_COLORS:]])
    rounded = image.quantize(256 - len(exact), Image.Quantize.MAXCOVERAGE)
    place = np.searchsorted(exact, pixels).clip(max=len(exact) - 1)
    indices = np.where(exact[place] == pixels, place, np.asarray(rounded) + len(exact))
    result = Image.fromarray(indices.astype(np.uint8))
    red_green_blue = b"".join(int(color).to_bytes(3, "big") for color in exact)
    result.putpalette(red_green_blue + bytes(rounded.getpalette() or []))
    return result


def blank() -> bytes:
    """A PNG of one clear pixel."""
    buffer = io.BytesIO()
    Image.new("RGBA", (1, 1)).save(buffer, "png")
    return buffer.getvalue()

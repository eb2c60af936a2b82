"""One period of a plan as a film that loops cleanly."""

import io
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

import numpy as np
from PIL import Image

from ..basics import progress
from ..basics.checks import Array, SwimError
from .figure import MATPLOTLIB, Drawing
from .mark_plans import Plan
from .style import SECONDS


def frames(plan: Plan, theme: str, count: int, dpi: float) -> Iterator[Array]:
    """RGB frames with the period's end left out. What holds still is drawn only once."""
    with MATPLOTLIB:
        drawing = Drawing(plan, theme)
        drawing.figure.set_dpi(dpi)
        drawing.canvas.draw()
        background = drawing.canvas.copy_from_bbox(drawing.figure.bbox)
    for index in range(count if plan["moves"] else 1):
        progress.report(f"frame {index + 1} of {count}")
        with MATPLOTLIB:
            drawing.canvas.restore_region(background)
            for artist in drawing.add_moving(index / count, treadmill=True):
                drawing.figure.draw_artist(artist)
                artist.remove()
            frame = np.array(drawing.canvas.buffer_rgba())[..., :3]
        yield frame


def gif(plan: Plan, theme: str) -> bytes:
    count = 50  # 40 ms each, which a GIF's hundredths of a second can state exactly
    rest = map(Image.fromarray, frames(plan, theme, count, dpi=100))
    # One palette for all frames, or the still parts would shimmer.
    first = next(rest).quantize(255, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    others = [image.quantize(palette=first, dither=Image.Dither.NONE) for image in rest]
    first = first.convert("RGB").quantize(palette=first, dither=Image.Dither.NONE)
    buffer = io.BytesIO()
    first.save(
        buffer, "gif", save_all=True, append_images=others, loop=0, duration=1000 * SECONDS / count
    )
    return buffer.getvalue()


def mp4(plan: Plan, theme: str) -> bytes:
    ffmpeg, rate = shutil.which("ffmpeg"), 30
    if not ffmpeg:
        raise SwimError("An MP4 needs ffmpeg, which is not on the PATH. Install it, or save a GIF.")
    film = frames(plan, theme, round(rate * SECONDS), dpi=150)
    first = next(film)
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        target = Path(folder, "film.mp4")
        source = f"-f rawvideo -pix_fmt rgb24 -s {first.shape[1]}x{first.shape[0]} -r {rate} -i -"
        encoding = "-vf crop=trunc(iw/2)*2:trunc(ih/2)*2 -pix_fmt yuv420p -movflags +faststart"
        command = [ffmpeg, "-v", "error", *source.split(), *encoding.split(), str(target)]
        with (
            suppress(BrokenPipeError),
            subprocess.Popen(command, stdin=subprocess.PIPE, stderr=log) as process,
        ):
            assert process.stdin
            for frame in chain([first], film):
                process.stdin.write(frame.tobytes())
        if process.wait():
            log.seek(0)
            raise SwimError(f"ffmpeg failed: {log.read().decode(errors='replace').strip()[-300:]}")
        return target.read_bytes()

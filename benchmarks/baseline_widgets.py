"""StrokeExplorer's panels as they are usually built, with the same solver and the same artists."""

from typing import Any

import ipywidgets
import matplotlib.pyplot as plt
import numpy as np
from IPython.display import display

import swimwidgets as sw


def _slider() -> ipywidgets.Widget:
    return ipywidgets.FloatLogSlider(0.1, min=-3, max=0, step=0.05)


def _axes(figure: Any) -> dict[str, Any]:
    rows = [["loop", "size", "map"], ["loop", "step", "map"], *[["body", "body", "centre"]] * 2]
    return figure.subplot_mosaic(rows, gridspec_kw={"hspace": 0.9, "wspace": 0.3})


def _data(n_links: int, displacement: float) -> tuple[dict[str, Any], Any]:
    best = sw.small_amplitude_stroke(sw.Swimmer(n_links), displacement)
    motion = sw.simulate(best.swimmer, best.stroke, frames=61)
    angles, joints = np.degrees(best.stroke.angles(motion.times)), np.arange(1, n_links)
    lines = {
        "loop": angles[:, :2].T,
        "size": (joints, np.degrees(best.amplitudes)),
        "step": (joints[1:], np.degrees(best.phase_differences)),
        "body": motion.nodes[0].T,
        "centre": motion.nodes.mean(axis=1).T,
    }
    return lines, angles


def _draw(figure: Any, n_links: int, displacement: float) -> tuple[dict[str, Any], Any]:
    axes, (lines, angles) = _axes(figure), _data(n_links, displacement)
    for name, panel in axes.items():
        panel.set(title=name, xlabel="x", ylabel="y")
    image = axes["map"].imshow(angles, aspect="auto", cmap="PRGn")
    figure.colorbar(image)
    return {name: axes[name].plot(*data, ".-")[0] for name, data in lines.items()}, image


def inline(n_links: int) -> None:
    """`interact`, with a new inline figure for each value."""

    def show(displacement: float) -> None:
        _draw(plt.figure(figsize=(10, 6)), n_links, displacement)
        plt.show()

    ipywidgets.interact(show, displacement=_slider())


def ipympl(n_links: int) -> None:
    """One ipympl figure, whose artists are updated."""
    with plt.ioff():
        figure, slider = plt.figure(figsize=(10, 6)), _slider()
    artists, image = _draw(figure, n_links, slider.value)

    def update(change: Any) -> None:
        lines, angles = _data(n_links, change["new"])
        for name, data in lines.items():
            artists[name].set_data(*data)
        image.set_data(angles)
        figure.canvas.draw_idle()

    slider.observe(update, "value")
    display(ipywidgets.VBox([slider, figure.canvas]))


def echo(n_links: int) -> None:
    """The floor: a slider whose value goes to the kernel and back into a label."""
    slider, label = _slider(), ipywidgets.Label(str(n_links))
    label.add_class("echo")
    slider.observe(lambda change: setattr(label, "value", str(change["new"])), "value")
    display(ipywidgets.VBox([slider, label]))

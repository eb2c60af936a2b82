"""The Python half of the canvas: one persistent view, which is sent scenes."""

import anywidget
import traitlets

from ..render.payload import script, stylesheet


class View(anywidget.AnyWidget):
    """See render/canvas/widget.js."""

    # Strings, not paths: for a path, anywidget watches the file and never lets go of the widget.
    _esm = script("widget.js")
    _css = stylesheet()

    scene = traitlets.Dict().tag(sync=True)
    sliders = traitlets.Dict().tag(sync=True)  # see render/canvas/sliders.js
    upload = traitlets.Dict().tag(sync=True)  # see render/canvas/transfer.js
    formats = traitlets.List(traitlets.Unicode()).tag(sync=True)
    playing = traitlets.Bool(True).tag(sync=True)
    phase = traitlets.Float(0.0).tag(sync=True)  # where the student paused
    gesture = traitlets.Dict().tag(sync=True)  # the last thing done to a panel
    status = traitlets.Unicode().tag(sync=True)  # what is being worked on

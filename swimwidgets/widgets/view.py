"""The Python half of the canvas: one persistent view, which is sent scenes."""

import anywidget
import traitlets

from ..render.payload import script, stylesheet


class View(anywidget.AnyWidget):
    """See render/canvas/widget.js.

    parts.py answers its messages.
    """

    # Strings, not paths: for a path, anywidget watches the file and never lets go of the widget.
    _esm = script("widget.js")
    _css = stylesheet("player.css", "notebook.css", "print.css")

    scene = traitlets.Dict().tag(sync=True)
    upload = traitlets.Dict().tag(sync=True)  # the extensions to accept, and the limit in bytes
    formats = traitlets.List(traitlets.Unicode()).tag(sync=True)  # to download
    tracks = traitlets.List(traitlets.Unicode()).tag(sync=True)  # the ids of the sliders' models
    playing = traitlets.Bool(True).tag(sync=True)
    phase = traitlets.Float(0.0).tag(sync=True)  # the time in periods where the student paused
    gesture = traitlets.Dict().tag(sync=True)  # the last thing done to a panel
    status = traitlets.Unicode().tag(sync=True)  # what is being worked on
    traceback = traitlets.Unicode().tag(sync=True)  # of a bug in the widget's own code
    has_controls = traitlets.Bool(False).tag(sync=True)  # or buttons
    stills = traitlets.List(traitlets.Unicode()).tag(sync=True)  # the SHA-256 of each stored PNG

    def open(self) -> None:
        """Send the model to the browser, but never with no scene, as ipywidgets would at first.

        A browser may draw a view from that first message, before it has read any update.
        """
        if self.scene:
            super().open()

"""Where this Python is running."""

import sys

#: True in Pyodide, the Python of JupyterLite. It has one thread, and cannot be interrupted.
IN_BROWSER = sys.platform == "emscripten"

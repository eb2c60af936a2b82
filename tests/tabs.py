"""Browser tabs that stay open from one test to the next.

Loading a front end and starting a kernel cost several times more than most tests do.
"""

from contextlib import ExitStack, contextmanager

import lab
from pages import emulating, new_page

#: Removes what a test leaves in a kernel: its widgets and its variables.
CLEAR = "__import__('ipywidgets').Widget.close_all(); get_ipython().run_line_magic('reset', '-f')"
#: The options of a new page that an open one can take on for a while.
EMULATED = {"has_touch", "reduced_motion", "forced_colors"}


class Tab:
    """A front end's page, which shows one notebook after another."""

    def __init__(self, server, browser, front):
        self.problems, self.loaded, self.stack = [], False, ExitStack()
        page = self.stack.enter_context(new_page(browser, server.url, self.problems))
        self.notebook = lab.FRONT_ENDS[front](page, server, lab.new_name())
        self.stack.callback(self.notebook.stop_kernel)

    def show(self, cells, path, size):
        notebook = self.notebook
        notebook.write(cells, path)
        notebook.page.set_viewport_size(size)
        if self.loaded:
            notebook.reload()
        else:
            notebook.open()
        notebook.run_all()

    def clear(self):
        notebook = self.notebook
        self.loaded = notebook.reloads_in_place
        if not self.loaded:
            notebook.page.goto("about:blank")
            notebook.stop_kernel()
        elif notebook.kernel():
            notebook.python("None", CLEAR)
        notebook.page.mouse.move(0, 0)


class Tabs:
    """A tab for each front end. One in which a test has failed is not used again."""

    def __init__(self, server, browser):
        self.server, self.browser, self.idle = server, browser, {}

    def close(self):
        for tab in self.idle.values():
            tab.stack.close()

    def notebook(self, *cells, front="lab", path=None, width=1300, height=1000, **options):
        """As `lab.notebook`. `own_tab=True`, or an option not in `EMULATED`, shares nothing.

        A test needs its own tab if it leaves a change in the page's scripts or theme, or in the
        kernel's modules.
        """
        size = {"width": width, "height": height}
        if not options.pop("own_tab", False) and options.keys() <= EMULATED:
            return self._shared(front, cells, path, size, options)
        return lab.notebook(
            self.server, self.browser, *cells, front=front, path=path, **size, **options
        )

    @contextmanager
    def _shared(self, front, cells, path, size, options):
        tab = self.idle.pop(front, None) or Tab(self.server, self.browser, front)
        try:
            with emulating(tab.notebook.page, **options):
                tab.show(cells, path, size)
                yield tab.notebook
                tab.clear()
            assert not tab.problems, tab.problems
        except BaseException:
            tab.stack.close()
            raise
        self.idle[front] = tab

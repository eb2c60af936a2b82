"""Serves a live site as GitHub Pages would, and drives its notebooks."""

import json
import re
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import quote

import lab
from pages import new_page

from swimwidgets.publish.live.build import DISTRIBUTION

SUB_PATH = "/owner/fluids"


class Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        host, path = self.server, self.path.removeprefix(SUB_PATH)
        host.asked.append(path)
        if path == self.path or (host.refused and re.search(host.refused, path)):
            return self.send_error(404)
        if not (path == "/live/packages.json" and host.distribution):
            return super().do_GET()
        listing = (host.folder / path[1:]).read_text("utf-8")
        self.send_response(200)
        self.end_headers()
        self.wfile.write(listing.replace(DISTRIBUTION, f"{host.distribution.url}/").encode())

    def translate_path(self, path):
        return super().translate_path(path.removeprefix(SUB_PATH))

    def send_response(self, code, message=None):
        super().send_response(code, message)
        self.send_header("Access-Control-Allow-Origin", "*")
        self.send_header("Cache-Control", "max-age=600" if code < 400 else "no-store")

    def log_message(self, *arguments):
        pass


class Host(ThreadingHTTPServer):
    """A folder under a sub-path on loopback. Paths that match `refused` are not found.

    If it is a site, the one change to it is that another host, `distribution`, replaces the CDN.
    """

    request_queue_size = 100

    def __init__(self, folder, distribution=None):
        super().__init__(("127.0.0.1", 0), partial(Handler, directory=folder))
        self.folder, self.distribution, self.asked, self.refused = folder, distribution, [], ""
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.url = self.origin + SUB_PATH
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()

    def handle_error(self, request, address):
        """A page that closes drops its connections."""

    def __exit__(self, *error):
        self.shutdown()
        self.server_close()


class Notebook(lab.Notebook):
    """A notebook that is open in JupyterLite."""

    def __init__(self, page):
        self.page = page

    def wait(self):
        self.page.wait_for_function(self.ready)
        return self

    def messages(self, code):
        """Runs `code`, and returns the content of each output and of each update, as JSON."""
        return self.page.evaluate(
            f"""async (code) => {{
                const {{ kernel }} = {lab.NOTEBOOK}.sessionContext.session;
                const [future, all] = [kernel.requestExecute({{ code }}), []];
                future.onIOPub = ({{ header: {{ msg_type }}, content }}) =>
                    /stream|display|error/.test(msg_type) && all.push(JSON.stringify(content));
                await future.done;
                return all;
            }}""",
            code,
        )

    def python(self, expression, setup=""):
        last = self.messages(f"{setup}\nprint(__import__('json').dumps({expression}), end='')")
        contents = [json.loads(content) for content in last]
        assert "evalue" not in contents[-1], contents
        return json.loads("".join(content.get("text", "") for content in contents))

    def stored(self, path):
        """The notebook at `path` in the browser's storage, as JSON."""
        fetch = "(path) => jupyterapp.serviceManager.contents.get(path, { content: true })"
        return json.dumps(self.page.evaluate(fetch, path)["content"])

    def outputs(self):
        return [output for cell in self.cells() for output in cell.get("outputs", [])]


def address(site, path):
    return f"{site.url}/live/notebooks/index.html?path={quote(path)}"


def visit(page, site, path):
    page.goto(address(site, path))
    return Notebook(page).wait()


@contextmanager
def student(browser, site, **options):
    """A page in a new browser profile. It may reach only the site and its distribution."""
    problems = []
    with new_page(browser, site.origin, problems, **options) as page:
        yield page
    allowed = f"asked for {site.distribution.url}/"
    problems = [each for each in problems if not each.startswith(allowed)]
    assert not problems, problems

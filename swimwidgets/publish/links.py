"""Where a notebook's links and images lead once it is a page."""

import base64
import binascii
import hashlib
import mimetypes
import os
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from turbohtml import Element

from .draft import Draft

#: The bytes of images that a page holds itself. Further images become files beside it.
EMBEDDED_BYTES = 2_000_000
IMAGES = ("image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp", "image/bmp")
_ELSEWHERE = re.compile(r"[a-z][a-z0-9+.-]*:|[/#?]|$", re.IGNORECASE)


class Links:
    """Resolves the addresses in `notebook`, and adds the files that they name to `draft`.

    `pages` gives the name of the page of each exported notebook. `files` collects the others that
    the notebook links to or shows.
    """

    def __init__(
        self, notebook: Path, pages: Mapping[Path, str], draft: Draft, warn: Callable[[str], None]
    ) -> None:
        self._folder, self._draft, self._warn = _absolute(notebook).parent, draft, warn
        self._pages = {os.path.realpath(path): name for path, name in pages.items()}
        self._root = _common_folder(self._folder, [_absolute(path) for path in pages])
        self._embedded = 0
        self.files: set[Path] = set()

    def resolve(self, tree: Element, attachments: Mapping[str, Any]) -> None:
        """Change each address in `tree` to the site's, or remove it if it leads nowhere."""
        for name in ("href", "src", "poster"):
            for element in tree.select(f"[{name}]"):
                address = str(element.attrs.pop(name)).strip()
                if address.startswith("attachment:"):
                    file = unquote(address.removeprefix("attachment:"))
                    if not (new := self.image(attachments.get(file, {}))):
                        self._warn(f"{file} is not shown: its cell has no such attachment.")
                elif name == "href" or element.tag == "iframe":
                    new = self._link(address)
                else:
                    new = self._source(address)
                if new is not None:
                    element.attrs[name] = new

    def _link(self, address: str) -> str | None:
        """The address on the site, or None if the link has nothing to lead to."""
        if _ELSEWHERE.match(address):
            return None if address.lower().startswith("data:text/html") else address
        path, anchor = self._target(address)
        for notebook in (path, os.path.splitext(path)[0] + ".ipynb"):
            page = self._pages.get(os.path.realpath(notebook))
            if page and (notebook == path or path.suffix in ("", ".html")):
                return quote(page) + anchor
        if path.suffix.lower() == ".ipynb":  # which may be held back on purpose
            self._warn(f"the link to {unquote(address)} is left out: it is not being exported.")
        elif os.path.isfile(path):
            self.files.add(path)
            return self.copy(path) + anchor
        else:
            self._warn(f"the link to {unquote(address)} is left out: it names no file.")
        return None

    def _source(self, address: str) -> str | None:
        """The address of an image, a film or a sound, or None if there is no such file."""
        path, _ = self._target(address)
        if not os.path.isfile(path):
            if _ELSEWHERE.match(address):
                return address
            self._warn(f"{unquote(address)} is not shown: there is no such file.")
            return None
        self.files.add(path)
        kind = mimetypes.guess_type(path.name)[0] or ""
        if kind.startswith("image/") and path.stat().st_size < EMBEDDED_BYTES:
            self._draft.protect([path])
            return self.content(path.read_bytes(), kind)
        return self.copy(path)

    def image(self, data: Mapping[str, Any]) -> str | None:
        """The address of the best image in an output's or an attachment's data."""
        for kind in (kind for kind in IMAGES if kind in data):
            text = "".join(data[kind])
            if "<svg" in text and "xmlns=" not in text:  # which Jupyter shows, and <img> does not
                text = text.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"', 1)
            with suppress(binascii.Error):  # an SVG is text in an output, and base 64 if attached
                return self.content(text.encode() if "<" in text else base64.b64decode(text), kind)
        return None

    def content(self, content: bytes, kind: str) -> str:
        """The address of `content`, of the MIME type `kind`. It is embedded if there is room."""
        if self._embedded + len(content) <= EMBEDDED_BYTES:
            self._embedded += len(content)
            return f"data:{kind};base64,{base64.b64encode(content).decode()}"
        return self.file(content, kind)

    def file(self, content: bytes, kind: str) -> str:
        """The address of a new file of the MIME type `kind`."""
        digest = hashlib.sha256(content).hexdigest()[:16]
        name = f"files/{digest}{mimetypes.guess_extension(kind) or ''}"
        self._draft.add(name, content)
        return name

    def as_file(self, address: str) -> str:
        """The address of a file for an image that may be embedded."""
        embedded = re.fullmatch(r"data:([\w/+]+);base64,((?:[\w+/=]{4})*+)", address)
        return self.file(base64.b64decode(embedded[2]), embedded[1]) if embedded else address

    def copy(self, path: Path) -> str:
        """The address of a copy of `path`. Copies lie beside each other as the originals do."""
        path = _absolute(path)
        if path.is_relative_to(self._root):
            name = f"files/{path.relative_to(self._root).as_posix()}"
        else:  # the digest keeps two such files apart, and the author's own folders private
            name = f"files/{hashlib.sha256(path.read_bytes()).hexdigest()[:8]}/{path.name}"
        self._draft.add(name, path)
        return quote(name)

    def _target(self, address: str) -> tuple[Path, str]:
        file, mark, anchor = address.partition("#")
        return _absolute(self._folder / unquote(file.partition("?")[0])), mark + anchor


def _absolute(path: Path) -> Path:
    return Path(os.path.abspath(path))


def _common_folder(folder: Path, notebooks: list[Path]) -> Path:
    """The nearest folder above all `notebooks`, or the top of the disk that `folder` is on."""
    holding = (f for f in [folder, *folder.parents] if all(f in n.parents for n in notebooks))
    return next(holding, Path(folder.anchor))

"""This package as a wheel, so that a site's readers can install the version that made it."""

import base64
import hashlib
import io
import zipfile
from collections.abc import Mapping
from importlib.metadata import distributions
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


def wheel(data: Mapping[str, Path]) -> tuple[str, bytes] | None:
    """Its file name and content, or None if the package runs without being installed.

    `data` has the files that a checkout keeps outside the package, by their places inside it.
    """
    installed = next(iter(distributions(name=_PACKAGE.name)), None)
    if installed is None:
        return None
    stem = f"{_PACKAGE.name}-{installed.version}"
    paths = {path.relative_to(_PACKAGE).as_posix(): path for path in _PACKAGE.rglob("*.*")}
    contents = {
        f"{_PACKAGE.name}/{name}": path.read_bytes()
        for name, path in sorted({**paths, **data}.items())
        if path.is_file() and path.suffix != ".pyc" and "/." not in f"/{name}"
    }
    for name in ("METADATA", "WHEEL", "entry_points.txt", "licenses/LICENSE"):
        contents[f"{stem}.dist-info/{name}"] = (installed.read_text(name) or "").encode()
    record = f"{stem}.dist-info/RECORD"
    lines = [f"{name},sha256={_digest(each)},{len(each)}\n" for name, each in contents.items()]
    contents[record] = f"{''.join(lines)}{record},,\n".encode()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in contents.items():  # with no date, so that each export is the same
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return f"{stem}-py3-none-any.whl", buffer.getvalue()


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")

"""Installed packages as wheels, so that a site's readers get the versions that made it."""

import base64
import hashlib
import io
import zipfile
from collections.abc import Mapping
from importlib.metadata import Distribution, distribution, distributions
from importlib.resources import files
from pathlib import Path

Wheel = tuple[str, bytes]  # its file name and content

_PACKAGE = Path(__file__).parents[1]
_COMPILED = (".pyc", ".so", ".pyd")
_TAGS = b"Wheel-Version: 1.0\nGenerator: swimwidgets\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def own_wheel(data: Mapping[str, Path]) -> Wheel | None:
    """This package, or None if it runs without being installed.

    `data` has the files that a checkout keeps outside the package, by their places inside it.
    """
    installed = next(iter(distributions(name=_PACKAGE.name)), None)
    if installed is None:
        return None
    return _packed(_PACKAGE.name, _files_in(_PACKAGE) | dict(data), installed)


def wheel_of(package: str) -> Wheel:
    """A package for a browser: with no notebooks, and none of the modules compiled for here."""
    found = _files_in(Path(str(files(package))))
    kept = {name: path for name, path in found.items() if path.suffix != ".ipynb"}
    return _packed(package, kept, distribution(package))


def _files_in(folder: Path) -> dict[str, Path]:
    return {path.relative_to(folder).as_posix(): path for path in folder.rglob("*.*")}


def _packed(package: str, paths: Mapping[str, Path], installed: Distribution) -> Wheel:
    stem = f"{package}-{installed.version}"
    contents = {
        f"{package}/{name}": path.read_bytes()
        for name, path in sorted(paths.items())
        if path.is_file() and path.suffix not in _COMPILED and "/." not in f"/{name}"
    }
    listed = (file.as_posix().partition(".dist-info/")[2] for file in installed.files or [])
    licences = [name for name in listed if name.upper().startswith("LICEN")]
    for name in ("METADATA", "entry_points.txt", *licences):
        contents[f"{stem}.dist-info/{name}"] = (installed.read_text(name) or "").encode()
    contents[f"{stem}.dist-info/WHEEL"] = _TAGS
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

"""The files of MathJax, which typesets the formulas of a site."""

from importlib.resources import files
from pathlib import Path

#: The parts of MathJax that a page loads, in order. A bundle would be slower, since it has a menu.
COMPONENTS = (
    *("startup", "core", "input/tex-full", "output/svg", "output/svg/fonts/tex"),
    *("a11y/assistive-mml", "ui/safe"),
)


def mathjax_files() -> dict[str, Path]:
    """What a site needs of MathJax, by its name on the site."""
    release = Path(str(files("mathjax")), "static", "mathjax")
    scripts = release / "es5"
    found = [scripts / f"{name}.js" for name in COMPONENTS]
    found += sorted(scripts.glob("input/tex/extensions/*.js"))  # for \require
    return {f"mathjax/{path.relative_to(scripts).as_posix()}": path for path in found} | {
        "mathjax/LICENSE": release / "LICENSE"
    }

"""Imports run one way, among packages and among files."""

import ast
import re
import sys
import tomllib
from graphlib import CycleError, TopologicalSorter
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = [
    {"basics"},
    {"physics"},
    {"optimal"},
    {"analysis"},
    {"recordings"},
    {"scenes"},
    {"render"},
    {"widgets"},
    {"labs", "questions"},
    {"course"},
    {"publish"},
    {"cli"},
]
LOWEST_USER = {
    "matplotlib": "scenes",
    "PIL": "render",
    "ipywidgets": "widgets",
    "anywidget": "widgets",
    "traitlets": "widgets",
}


def imports(package):
    """Each module's imports by full name, those inside functions and for type checkers too."""
    paths = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts): path
        for path in package.rglob("*.py")
    }
    found = {}
    for module, path in paths.items():
        names = found[module] = set()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                above = module.split(".")[: -node.level] if node.level else []
                source = ".".join([*above, *filter(None, [node.module])])
                for alias in node.names:
                    child = f"{source}.{alias.name}"
                    choices = [child, f"{child}.__init__", f"{source}.__init__"]
                    names.add(next((name for name in choices if name in paths), source))
    return found


OURS = imports(ROOT / "swimwidgets")


def level(package):
    return next(index for index, layer in enumerate(LAYERS) if package in layer)


def test_imports_run_down_the_layers():
    for module, names in OURS.items():
        package = module.split(".")[1]
        for name in [] if package.startswith("__") else names - {"swimwidgets.__init__"}:
            top, *rest = name.split(".")
            needed = rest[0] if top == "swimwidgets" else LOWEST_USER.get(top, "basics")
            assert level(needed) <= level(package), (module, name)
            assert "pyplot" not in name or module == "swimwidgets.render.plot", module


def test_no_files_import_each_other_in_a_circle():
    assert set(OURS) <= set(TopologicalSorter(OURS).static_order())


def test_a_circle_is_seen_even_through_a_late_import(tmp_path):
    (tmp_path / "p").mkdir()
    (tmp_path / "p/a.py").write_text("from .b import x")
    (tmp_path / "p/b.py").write_text("def x():\n    from . import a")
    with pytest.raises(CycleError):
        TopologicalSorter(imports(tmp_path / "p")).prepare()


def test_no_lab_reaches_into_another():
    for module, names in OURS.items():
        if lab := re.match(r"swimwidgets\.labs\.\w+\.", module):
            others = [name for name in names if re.match(r"swimwidgets\.labs\.\w+\.", name)]
            assert all(name.startswith(lab[0]) for name in others), module


def test_the_export_knows_nothing_of_the_course():
    used = {name for module in OURS if ".publish." in module for name in OURS[module]}
    assert "swimwidgets.render.page" in used and not [name for name in used if ".course" in name]


def test_the_course_uses_only_the_public_names_of_questions():
    ours = {name for module in OURS if ".course." in module for name in OURS[module]}
    assert {name for name in ours if ".questions" in name} == {"swimwidgets.questions.__init__"}


def test_all_that_is_imported_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    listed = project["dependencies"] + [*extras["lab"], *extras["hdf5"], *extras["live"]]
    declared = {re.match(r"[\w-]+", line)[0] for line in listed}
    providers = packages_distributions()
    tops = {name.split(".")[0] for names in OURS.values() for name in names}
    for top in tops - sys.stdlib_module_names - {"swimwidgets"}:
        names = providers.get(top, [top])  # an extra may not be installed
        assert declared & {name.lower().replace("_", "-") for name in names}, top

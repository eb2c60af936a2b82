"""The Sphinx directive ``public-api``, which documents every name in a module's ``__all__``."""

import inspect
from collections.abc import Iterator
from functools import cached_property
from importlib import import_module
from types import FunctionType, ModuleType

from docutils.nodes import Node
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

import swimwidgets as sw

HEADINGS = ["Functions", "Classes", "Widgets", "Errors and warnings", "Modules"]
METHOD, PROPERTY = FunctionType | staticmethod | classmethod, property | cached_property
PUBLIC_CLASSES = {
    value
    for module in (sw, sw.scenes, sw.widgets, sw.course, sw.questions)
    for name in module.__all__
    if inspect.isclass(value := getattr(module, name))
}


class PublicApi(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[Node]:
        text = "\n".join(module_lines(import_module(self.arguments[0])))
        return self.parse_text_to_nodes(text, allow_section_headings=True)


def module_lines(module: ModuleType) -> Iterator[str]:
    """A table of the names of each kind, and then their docstrings."""
    yield f".. automodule:: {module.__name__}\n"
    groups = {
        heading: [name for name in module.__all__ if heading_of(getattr(module, name)) == heading]
        for heading in HEADINGS
    }
    for heading, names in groups.items():
        if names and heading != "Modules":
            yield f".. rubric:: {heading}\n\n.. autosummary::\n   :nosignatures:\n"
            yield "".join(f"   {name}\n" for name in names)
    for heading, names in groups.items():
        if names:
            yield f"{heading}\n{'-' * len(heading)}\n"
        for name in names:
            yield from object_lines(name, getattr(module, name))


def heading_of(value: object) -> str:
    if inspect.ismodule(value):
        return "Modules"
    if not inspect.isclass(value):
        return "Functions"
    if issubclass(value, Exception):
        return "Errors and warnings"
    return "Widgets" if issubclass(value, sw.widgets.SwimWidget) else "Classes"


def object_lines(name: str, value: object) -> Iterator[str]:
    if inspect.ismodule(value):
        yield f"{name}\n{'~' * len(name)}\n\n.. automodule:: {value.__name__}\n   :members:\n"
    elif inspect.isclass(value):
        # A result is never built by hand, so the arguments of its class would only mislead.
        yield f".. autoclass:: {name}()" if hasattr(value, "to_dict") else f".. autoclass:: {name}"
        if PUBLIC_CLASSES & set(value.__bases__):
            yield "   :show-inheritance:"
        yield ""
        for member, is_method in sorted(own_members(value).items()):
            yield f"   .. {'automethod' if is_method else 'autoproperty'}:: {member}\n"
    else:
        yield f".. autofunction:: {name}\n"


def own_members(kind: type) -> dict[str, bool]:
    """Each documented method (True) and property (False) that no other entry describes."""
    public_bases = PUBLIC_CLASSES & set(kind.__mro__[1:])
    private_bases = [
        base
        for base in kind.__mro__[1:]
        if base.__module__.startswith("swimwidgets")
        and not any(issubclass(base, other) or issubclass(other, base) for other in public_bases)
    ]
    return {
        name: not isinstance(member, PROPERTY)
        for base in [*private_bases, kind]
        for name, member in vars(base).items()
        if isinstance(member, METHOD | PROPERTY) and member.__doc__ and not name.startswith("_")
    }


def setup(app: Sphinx) -> None:
    app.add_directive("public-api", PublicApi)

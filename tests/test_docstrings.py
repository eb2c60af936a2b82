"""Every public function is documented in numpydoc's form, and every example runs."""

import doctest
import inspect
import re

import pytest

import swimwidgets as sw

PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (sw, sw.scenes, sw.widgets, sw.course, sw.questions)
    for name in module.__all__
}
FUNCTIONS = [name for name, value in PUBLIC.items() if inspect.isfunction(value)]
EXAMPLES = [
    test
    for name, value in PUBLIC.items()
    for test in doctest.DocTestFinder().find(value, name, globs={})
    if test.examples
]


def faults(function):
    """What the docstring lacks, or says wrongly."""
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.getdoc(function) or "", flags=re.MULTILINE)
    sections = dict(zip(parts[1::2], parts[2::2], strict=True))
    headings = re.findall(r"^\S.*?(?= :|$)", sections.get("Parameters", ""), flags=re.MULTILINE)
    documented = [name.strip(" *") for heading in headings for name in heading.split(",")]
    actual = list(inspect.signature(function).parameters)
    found = []
    if documented != actual:
        found.append(f"Parameters has {documented}, and the signature {actual}")
    if not sections.get("Returns", "").strip():
        found.append("no Returns")
    if ">>>" not in sections.get("Examples", ""):
        found.append("no Examples")
    return found


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_has_parameters_returns_and_examples(name):
    assert faults(PUBLIC[name]) == []


def test_each_fault_is_seen():
    def function(swimmer, period):
        """Summary.

        Parameters
        ----------
        swimmer, duration : float
            period
        """

    assert len(faults(function)) == 3


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_an_example_runs_with_only_its_own_imports(example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(example)
    assert result.attempted and not result.failed

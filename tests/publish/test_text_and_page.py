"""A lesson's text asks for nothing that its web page lacks, and a control has one label.

The text writes a label in italics or in bold. The labels are read from the lesson's live widgets.
"""

import base64
import json
import re
import zlib
from contextlib import closing
from dataclasses import dataclass, field
from functools import cache
from urllib.parse import unquote

import ipywidgets
import nbformat
import pytest
import turbohtml

import swimwidgets as sw
from swimwidgets.course.lessons import lessons
from swimwidgets.widgets import Picture, SwimWidget, inputs
from swimwidgets.widgets.declarations import Declarations

each_lesson = pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)

#: What the text calls the parts of a panel that need a kernel, by the panel's field.
GRIPS = {"cursor": r"\bthe ring\b", "handles": r"\bdrag (?:the|a|its) (?:corner|handle|point)"}
BASES = (SwimWidget, Picture)
PYTHON_VALUE = r"None|True|False|[(\[].*[)\]]|[\w.]+\(.*\)|\w+_\w+"


@dataclass
class Live:
    """What the live widgets of a lesson show."""

    controls: set = field(default_factory=set)
    #: Of controls, options, buttons, tabs, plots and readouts. A script adds Download to each.
    labels: set = field(default_factory=lambda: {"Download"})
    #: The labels of menus, with their options.
    menus: dict = field(default_factory=dict)
    python_names: set = field(default_factory=set)
    grips: set = field(default_factory=set)

    def add(self, widget):
        for name, control in Declarations(type(widget)).controls.items():
            self.python_names |= {name, name.replace("_", " ")}
            if name in inputs(widget):
                self.controls |= descriptions(inputs(widget)[name])
            elif control.label:
                self.controls.add(control.label)
        for part in parts(widget):
            if options := getattr(part, "_options_labels", ()):
                self.menus.setdefault(part.description, set()).update(options)
                self.labels.update(options)
        scene = widget.scene
        self.labels |= {*self.controls, *descriptions(widget), *scene.tabs, *scene.readout}
        for panel in scene.panels:
            self.labels.add(panel.title)
            self.grips |= {grip for grip in GRIPS if getattr(panel, grip) is not None}


def parts(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from parts(child)


def descriptions(widget):
    return {getattr(part, "description", "") for part in parts(widget)} - {""}


@cache
def live_widgets(path):
    """One widget of each class that the lesson uses or defines."""
    cells = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    names = {name: getattr(sw, name) for name in re.findall(r"\bsw\.(\w+)", "\n".join(cells))}
    last_class = max((k for k, cell in enumerate(cells) if "(SwimWidget):" in cell), default=-1)
    for cell in cells[: last_class + 1]:
        exec(cell, names)
    live = Live()
    for found in names.values():
        if isinstance(found, ipywidgets.Widget):
            found.close()
        elif isinstance(found, type) and issubclass(found, SwimWidget) and found not in BASES:
            with closing(found()) as widget:
                live.add(widget)
    return live


def read_page(site, path):
    return turbohtml.parse((site / f"{path.stem}.html").read_text("utf-8"))


def players(page):
    return [json.loads(script.text) for script in page.select("script.swim-scenes")]


def labels_on(page):
    """Of the controls, options, tabs, plots and readouts, at any stop."""
    labels = set()
    for player in players(page):
        for control in player["controls"]:
            labels |= {control["label"], *control["names"]}
        for scene in player["scenes"]:
            plan = json.loads(zlib.decompress(base64.b64decode(scene)).partition(b"\0")[0])
            labels.update(plan["tabs"])
            labels.update(label for label, _ in plan["headline"] + plan["details"])
            for frame in plan["pages"][0]["frames"]:
                labels.add(" ".join(line["text"] for line in frame["title"]))
    return labels


def spellings(labels):
    """The text may leave out a symbol or a unit, as in "Pitch" for "Pitch λ (µm)"."""
    found = set(labels)
    for label in labels:
        words = re.sub(r" \(.*\)$", "", label).split()
        found.add(" ".join(words))
        if len(words) > 1 and not re.fullmatch(r"[a-z]{2,}", words[-1]):
            found.add(" ".join(words[:-1]))
    return found - {""}


def prose(page):
    """The blocks of text that a reader with no Python is meant to follow."""
    text = page.select(".prose")[0]
    text.remove('.kernel, .swim-question[data-kind="python"], pre, code, style, .swim-place')
    return text.select("h2, p, li, td")


def missing_from(page, live):
    """What the text names and the live widgets have, but the page has not."""
    absent = spellings(live.labels) - spellings(labels_on(page))
    patterns = [GRIPS[grip] for grip in live.grips]
    # A menu is also named by a plain noun, as in "choose the challenge".
    patterns += [
        rf"\b(?:choose|select|try|pick) (?:the|a|each|another) {re.escape(menu)}s?\b"
        for menu, options in live.menus.items()
        if menu in absent and options <= absent
    ]
    patterns += [rf"\b(?:press|click|under) (?-i:{re.escape(label)})\b" for label in absent]
    missing = set()
    for block in prose(page):
        missing |= {each.text.rstrip(".,:") for each in block.select("em, strong")} & absent
        missing |= {m[0] for each in patterns for m in re.finditer(each, block.text, re.I)}
    return sorted(missing)


@each_lesson
def test_all_that_the_text_names_is_on_the_page(course_site, path):
    assert missing_from(read_page(course_site, path), live_widgets(path)) == []


@each_lesson
def test_a_control_has_its_live_label_and_shows_no_python(course_site, path):
    live, page = live_widgets(path), read_page(course_site, path)
    controls = [control for player in players(page) for control in player["controls"]]
    labels = {control["label"] for control in controls}
    assert labels - live.controls == set()
    assert labels & live.python_names == set()
    stops = {name for control in controls for name in control["names"]}
    assert {text for text in labels | stops if re.fullmatch(PYTHON_VALUE, text)} == set()


def test_a_page_that_lacks_a_control_is_found_out():
    text = """<div class="prose">
        <p>Press <strong>Reset</strong>, drag the ring, and try the challenge under More.</p>
        <p class="kernel"><strong>Undo</strong> needs a kernel.</p>
        <div class="swim-question" data-kind="python"><p>Choose <em>Free swimming</em>.</p></div>
        <p>A <em>reciprocal</em> stroke has no <strong>displacement</strong>.</p></div>"""
    live, lab = Live(), sw.SteeringLab()
    live.add(lab)
    lab.close()
    missing = missing_from(turbohtml.parse(text), live)
    assert missing == ["Press Reset", "Reset", "the ring", "try the challenge", "under More"]


def test_every_anchor_of_a_link_is_on_its_page(course_site):
    pages = {f"{path.stem}.html": read_page(course_site, path) for path in lessons()}
    ids = {name: {e.attr("id") for e in page.select("[id]")} for name, page in pages.items()}
    links = {unquote(a.attr("href")) for page in pages.values() for a in page.select("a[href]")}
    anchored = [link.split("#") for link in links if ".html#" in link and "://" not in link]
    assert anchored
    assert [(name, anchor) for name, anchor in anchored if anchor not in ids[name]] == []

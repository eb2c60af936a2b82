"""A cell's outputs as parts of the document."""

import base64
import json
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from turbohtml import E, Element

from ..widgets.stills import WIDGET_VIEW
from .document import TAGS, Fold, Frame, Part, make_accessible, parse
from .links import IMAGES, Links
from .markdown import EMBEDDED, colour_code, from_markdown

#: The data of a widget's player. See render/page.py.
SCENES = 'script.swim-scenes[type="application/json"]'
#: See questions/card.py.
QUESTION = ".swim-question"
_WEB_PAGE = "iframe[src]:not([srcdoc])"
_NEEDS_A_SANDBOX = f":not({', '.join([*TAGS, SCENES, 'script.swim-script', _WEB_PAGE])})"
_MEDIA = {"ImageModel": "img", "AudioModel": "audio", "VideoModel": "video"}
_TERMINAL_CODES = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")


def kernel_note(lacking: str, lead: str = "Needs a kernel") -> Element:
    link = E.a({"href": "#swim-run"}, lead)
    return E.div(E.p({"class": "kernel mathjax_ignore"}, link, f": {lacking}"))


def printed(text: str, kind: str = "") -> Iterator[Element]:
    """As a terminal would leave it, but with no colours."""
    lines = map(_overwritten, _TERMINAL_CODES.sub("", text).split("\n"))
    if text := "\n".join(lines).rstrip():
        # A browser drops a line break at the start of a <pre>, but not one in a child.
        yield E.div(E.pre({"class": f"printed {kind}", "tabindex": "0"}, E.samp(text)))


def _overwritten(line: str) -> str:
    """After a carriage return, text replaces the start of the line. A backspace erases."""
    shown = ""
    for stretch in line.split("\r"):
        new, *after_backspaces = stretch.split("\b")
        for piece in after_backspaces:
            new = new[:-1] + piece
        shown = new + shown[len(new) :]
    return shown


class Outputs:
    """Converts the outputs of one notebook, whose ipywidgets ended in the states `models`."""

    def __init__(
        self, links: Links, models: Mapping[str, Any], warn: Callable[[str], None]
    ) -> None:
        self._links, self._models, self._warn = links, models, warn

    def output(self, output: Mapping[str, Any]) -> Iterator[Part]:
        data, metadata = output.get("data", {}), output.get("metadata", {})
        ours = metadata.get("swimwidgets", {})  # see web_kernel.py
        if output["output_type"] == "stream":
            yield from printed(output["text"], "error" if output["name"] == "stderr" else "")
        elif output["output_type"] == "error":  # whose traceback would name the author's folders
            yield from printed(f"{output['ename']}: {output['evalue']}", "error")
        elif "folds" in ours:
            yield from printed(ours["text"])
            yield from (Fold(title, [self.markdown(text)]) for title, text in ours["folds"])
        elif WIDGET_VIEW in data:
            others = {kind: content for kind, content in data.items() if kind != WIDGET_VIEW}
            yield from self._widgets([data[WIDGET_VIEW]["model_id"]], others)
        else:
            yield from self._richest(data, metadata)
            yield from self._widgets(ours.get("others", []), {})

    def markdown(self, text: str, attachments: Mapping[str, Any] | None = None) -> Element:
        tree = from_markdown(text)
        for element in tree.select(",".join(EMBEDDED)):
            self._warn(f"<{element.tag}> is left out of Markdown, as it is in JupyterLab.")
            element.decompose()
        self._links.resolve(tree, attachments or {})
        make_accessible(tree)
        return tree

    def html(self, markup: str, classes: str = "output") -> Iterator[Part]:
        """What cleaning would damage, such as an animation, gets a frame instead."""
        tree = parse(markup)
        self._links.resolve(tree, {})
        if tree.select_one(_NEEDS_A_SANDBOX):
            yield Frame(tree)
            return
        web_pages = [Frame(frame.extract()) for frame in tree.select(_WEB_PAGE)]
        for question in tree.select(QUESTION):
            colour_code(question)
        make_accessible(tree)
        is_ours = tree.select_one(f"{SCENES}, {QUESTION}")
        yield tree if is_ours else E.div(E.div({"class": classes}, *tree.children))
        yield from web_pages

    def _richest(self, data: Mapping[str, Any], metadata: Mapping[str, Any]) -> Iterator[Part]:
        """The types are in JupyterLab's order of preference."""
        if "text/html" in data:
            yield from self.html(data["text/html"])
        elif "text/markdown" in data:
            yield self.markdown(data["text/markdown"])
        elif "text/latex" in data:
            yield E.div(E.p(data["text/latex"]))
        elif address := self._links.image(data):
            yield _figure(address, data, metadata)
        elif "application/json" in data:
            yield from printed(json.dumps(data["application/json"], indent=1, ensure_ascii=False))
        else:
            text, kinds = data.get("text/plain", ""), sorted(set(data) - {"text/plain"})
            if kinds:
                yield self._not_shown(f"an output of the type {kinds[0]}")
            if not (kinds and text.startswith("<")):  # which would only name the object's class
                yield from printed(text)

    def _widgets(self, ids: list[str], picture: Mapping[str, Any]) -> list[Part]:
        """What other ipywidgets display. `picture` is any data that they offer in their place."""
        controls: list[str] = []
        shown = [part for each in ids for part in self._widget(each, picture, controls)]
        return [kernel_note("the controls of this cell."), *shown] if controls else shown

    def _widget(self, key: str, picture: Mapping[str, Any], controls: list[str]) -> Iterator[Part]:
        """A widget that a page must leave out is added to `controls`."""
        state = self._state(key)
        name, module = state.get("_model_name", ""), state.get("_model_module", "")
        if not state or self._state(state.get("layout") or "").get("display") == "none":
            return
        if state.get("description") and name.startswith(("HTML", "Label")):
            yield E.div(E.p(E.b(state["description"])))
        if not module.startswith("@jupyter-widgets/"):
            if {"text/html", *IMAGES} & set(picture):
                controls.append(key)
                yield from self._richest(picture, {})
            else:
                yield self._not_shown(f"a widget of {module}")
        elif "children" in state:
            titles = state.get("_titles") or dict(enumerate(state.get("titles", [])))  # 7, or 8
            for index, child in enumerate(state["children"]):
                is_open = state.get("selected_index", index) == index
                if is_open or name != "StackModel":
                    title = titles.get(index) or titles.get(str(index))
                    parts = list(self._widget(child, {}, controls))
                    if name == "AccordionModel" and not is_open:
                        yield Fold(title or "More", parts)
                    else:
                        yield from [E.div(E.p(E.b(title))), *parts] if title else parts
        elif "outputs" in state:
            yield from (part for output in state["outputs"] for part in self.output(output))
        elif name in ("HTMLModel", "HTMLMathModel"):
            yield from self.html(state["value"], "output" if "Math" in name else "mathjax_ignore")
        elif name == "LabelModel":
            yield E.div(E.p(state["value"]))
        elif name in _MEDIA:
            yield from (self._medium(_MEDIA[name], state, each) for each in state["buffers"])
        elif "Progress" in name:
            done, whole = (str(state[end] - state["min"]) for end in ("value", "max"))
            bar = E.progress({"value": done, "max": whole, "aria-label": "Progress"})
            yield E.div(E.p(f"{state['description']} ", bar))
        else:
            controls.append(key)

    def _state(self, key: str) -> dict[str, Any]:
        """It is empty for a widget that was closed."""
        model = self._models.get(key.removeprefix("IPY_MODEL_"))
        return {**model["state"], "buffers": model.get("buffers", [])} if model else {}

    def _medium(self, tag: str, state: Mapping[str, Any], buffer: Mapping[str, Any]) -> Element:
        content, form = base64.b64decode(buffer["data"]), state["format"]
        kind = f"{'image' if tag == 'img' else tag}/{form}"
        source = content.decode() if form == "url" else self._links.content(content, kind)
        sizes = {side: str(state[side]) for side in ("width", "height") if state.get(side)}
        others = {"alt": "Figure", "class": "figure"} if tag == "img" else {"controls": ""}
        return E.div(E(tag, {"src": source} | sizes | others))

    def _not_shown(self, what: str) -> Element:
        self._warn(f"{what} cannot be shown on a page. A note takes its place.")
        return kernel_note(f"{what} cannot be shown here.", "Run the notebook")


def _figure(address: str, data: Mapping[str, Any], metadata: Mapping[str, Any]) -> Element:
    settings = dict(metadata)
    for kind in IMAGES:
        settings |= metadata.get(kind) or {}
    text = str(data.get("text/plain", "<"))
    described = settings.get("alt") or ("Figure" if text.startswith("<") else text)
    sizes = {side: str(settings[side]) for side in ("width", "height") if settings.get(side)}
    return E.div(E.img({"class": "figure", "src": address, "alt": str(described)} | sizes))

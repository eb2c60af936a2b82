"""A notebook as a tree: a list of parts, of which a fold holds further parts.

HTML is parsed once, and is changed only as a tree. It is cleaned as a template writes it.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from IPython.core.latex_symbols import latex_symbols
from turbohtml import E, Element, parse_fragment
from turbohtml.clean import OnDisallowed, Policy, sanitize_node

#: The elements that may stand in the page itself. They are JupyterLab's, less forms and canvases.
TAGS = frozenset(
    """a abbr acronym address article aside audio b bdi bdo big blockquote br caption center cite
    code col colgroup dd del details dfn div dl dt em figcaption figure font footer h1 h2 h3 h4 h5
    h6 header hgroup hr i img input ins kbd li mark meter nav nobr ol p pre progress q rp rt ruby s
    samp section small source span strike strong style sub summary sup table tbody td tfoot th thead
    time tr track tt u ul var video wbr""".split()  # noqa: SIM905
)
_ATTRIBUTES = frozenset(
    """align alt aria-label autoplay bgcolor border cellpadding cellspacing checked cite class color
    colspan controls data-kind data-question data-screen-only dir download face height hidden href
    id kind lang loop max min muted name open poster reversed rowspan scope size span src srclang
    start style tabindex target title type valign value width""".split()  # noqa: SIM905
)
_SCHEMES = frozenset({"data", "ftp", "http", "https", "mailto", "sms", "tel"})


@dataclass(frozen=True)
class Frame:
    """An output that is kept apart from the page: HTML that runs in a sandbox, or a web page."""

    content: Element  # for a web page, its <iframe>


@dataclass(frozen=True)
class Fold:
    """Closed until the reader opens it. Only the kind "setup" is printed."""

    summary: str
    parts: list["Part"]
    kind: str = "help"


#: An `Element` is a container, of which only the content is written.
Part = Element | Frame | Fold


def parse(markup: str) -> Element:
    return parse_fragment(markup, positions=False)


def trees(parts: Iterable[Part], folded: bool = True) -> Iterator[Element]:
    """The HTML of `parts`, in order. Frames are left out, and so are folds unless `folded`."""
    for part in parts:
        if isinstance(part, Element):
            yield part
        elif isinstance(part, Fold) and folded:
            yield from trees(part.parts)


def select(parts: Iterable[Part], selector: str) -> list[Element]:
    return [element for tree in trees(parts) for element in tree.select(selector)]


def unfolded(parts: Iterable[Part], selector: str) -> list[Element]:
    """The matching elements that are in no fold, since a fold may hold a solution."""
    found = (element for tree in trees(parts, folded=False) for element in tree.select(selector))
    return [element for element in found if not element.closest("details")]


def plain_text(element: Element) -> str:
    """For a browser's tab or a card. A formula stays TeX, unless it is only letters and signs."""
    copy = cleaned(element).remove("style")
    for formula in copy.select(".math"):
        spelt = re.sub(
            r"\\[a-zA-Z]+", lambda name: latex_symbols.get(name[0], name[0]), formula.text
        )
        if spelt.count("$") == 2 and not has_tex(spelt):
            formula.text = spelt.replace("$", "")
    return " ".join(copy.text.split())


def has_tex(text: str) -> bool:
    """Whether `plain_text` has left a formula in this text. Two prices are none."""
    return bool(re.search(r"\$[^$]*[\\^_{][^$]*\$|\$\$|\\[(\[]|\\begin", text))


def cleaned(tree: Element) -> Element:
    """A copy whose content runs no script. Nothing may change it before it is written."""
    # The cleaner asks for a list of CSS properties. We allow any, and it still checks the values.
    styles = (each.attr("style") or each.text for each in tree.select("style, [style]"))
    policy = Policy(
        tags=TAGS,
        attributes={"*": _ATTRIBUTES},
        set_attributes={"input": {"disabled": ""}},
        url_schemes=_SCHEMES,
        css_properties=frozenset(re.findall(r"(?<![\w-])[\w-]+(?=\s*:)", " ".join(styles).lower())),
        on_disallowed_tag=OnDisallowed.STRIP,
        remove_with_content=frozenset({"script"}),
    )
    return sanitize_node(tree, policy)


def make_accessible(tree: Element) -> None:
    """Add what keyboards, screen readers, phones and printers need to an author's HTML."""
    for selector, name, value in [
        ("pre", "tabindex", "0"),
        ("img:not([alt])", "alt", "Figure"),
        ("input[checked]", "aria-label", "Done"),
        ("input[type=checkbox]:not([checked])", "aria-label", "Not done"),
        ("details:not([open])", "data-screen-only", ""),
    ]:
        for element in tree.select(selector):
            element.attrs[name] = value
    for header in tree.select("th"):
        if not header.text.strip() and not header.select("img"):
            header.tag = "td"
    for table in tree.select("table"):
        table.wrap(E.div({"class": "wide", "tabindex": "0"}))

"""Formulas, as MathJax typesets them in a browser with no network."""

import tarfile
from pathlib import Path

import pytest
from nbformat.v4 import new_markdown_cell
from notes import export, formulas, violations, visit, write
from pages import watched_page
from playwright.sync_api import expect
from support import require

from swimwidgets.publish.mathjax import mathjax_files

#: Markdown, and a piece of the MathML that it must give.
CASES = {
    r"$\mathbb C$": 'mathvariant="double-struck">C<',
    r"$\mathsf A$": 'mathvariant="sans-serif">A<',
    r"$$\sum^{N}_{k} a$$": "<munderover><mo",
    r"$$\int\limits_0^T a$$": "<munderover><mo",
    r"$$\fbox{$U$}$$": '<menclose notation="box">',
    "\\begin{align}\na &= 1 \\\\\\\nb &= 2\n\\end{align}": "<mi>b</mi>",
    "$$\na\n> 1\n$$": "<mo>&gt;</mo>",
    r"$\renewcommand{\vec}[1]{\mathbf{#1}}$ $\vec v$": 'mathvariant="bold">v<',
    r"$\vec w$, in a later cell": 'mathvariant="bold">w<',
    r"$\require{cancel} \cancel{u}$": "updiagonalstrike",
    r"$\require{physics} \dv{x}{t}$": "<mfrac>",
    r"$\oiint_S 5\,\AA$": "∯",
    r"$\ce{H2O}$": '<mi mathvariant="normal">H</mi>',
    r"$$\begin{array}{c|c}a&b\end{array}$$": 'columnlines="solid"',
    r"$\text{<b>\&x 水}$": "&lt;b&gt;&amp;x 水",
}
LONG = "+".join(f"x_{{{k}}}" for k in range(40))
NOTES = {
    "cases": [f"<div>\n\n{text}\n\n</div>" for text in CASES],
    "tags": [
        new_markdown_cell(r"$\def\R{\mathbb R}$ Secret $s$", metadata={"tags": ["remove-cell"]}),
        r"# Drag $a \ll b$",
        r"By \eqref{drag}, or (\ref{drag}).",
        *["Filler."] * 40,
        r"## In $\R$",
        r"\begin{equation}F \label{drag} \tag{3}\end{equation} \begin{equation}G\end{equation}",
    ],
    "labels": [
        r"\begin{equation}F\end{equation} \begin{equation}G\label{g}\end{equation} \eqref{g}"
    ],
    "errors": [r"$\frac{a$ and", r"$\nosuch$ $\href{javascript:a}{b}$ from \$5 to \\$6, `$c$`"],
    "long": [
        f"$${LONG}$$ $${LONG} \\tag{{1}}$$ Then ${LONG}$.",
        r"$$a = b + c + d + e + f + g, \qquad h = i + j + k + l + m$$ $$n \qquad o$$",
        "$$p = q + r + s + t + u + v + w = x + y + z + a + b$$",
        "$$A = B + C + D + E + F + G + (H + I + J + K + L)$$",
    ],
    "none": ["`$a$` is code."],
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    root = tmp_path_factory.mktemp("formulas")
    paths = [write(root / f"{name}.ipynb", *cells) for name, cells in NOTES.items()]
    assert export(root / "site", *paths) == 0
    return root / "site"


@pytest.fixture
def page(browser):
    with watched_page(browser, offline=True, width=360, height=700) as page:
        yield page


def test_tex_means_what_it_means_in_jupyter(page, site):
    visit(page, site / "cases.html")
    for cell, (text, piece) in zip(page.locator(".prose > div").all(), CASES.items(), strict=True):
        assert piece in cell.locator("math").last.inner_html(), text
    assert not page.locator("merror, mtext[mathcolor=red]").all_text_contents()


def test_a_reference_is_a_link_even_to_a_later_equation(page, site):
    visit(page, site / "tags.html")
    assert formulas(page.locator(".prose")) == ["", "(3)", "3", "R", "(3)F", "G"]
    assert (
        formulas(page.locator("h1, nav.contents")) == ["R", "a≪b"]
        and "Secret" not in page.content()
    )
    assert violations(page) == {}
    equation = page.locator("mjx-container[display]").first
    expect(equation).not_to_be_in_viewport()
    page.get_by_role("link", name="(3)").press("Enter")
    expect(equation).to_be_in_viewport()


def test_a_title_is_typeset_wherever_it_stands(page, site):
    visit(page, site / "index.html")
    assert formulas(page.locator(".cards h2")) == ["a≪b"]
    visit(page, site / "labels.html")
    assert formulas(page.locator(".pager")) == ["a≪b"]


def test_a_label_with_no_tag_turns_on_numbers(page, site):
    visit(page, site / "labels.html")
    assert formulas(page.locator(".prose")) == ["(1)F", "(2)G", "(2)"]


def test_wrong_tex_is_shown_and_harms_nothing_else(page, site):
    visit(page, site / "errors.html")
    assert r"\frac{a" in page.locator(".prose").text_content()
    assert formulas(page)[-2:] == [r"\nosuch", "b"] and not page.locator(".prose a").count()
    assert page.locator(".prose").text_content().strip().endswith("from $5 to $6, $c$")


def test_on_a_phone_a_long_formula_wraps_or_scrolls_at_full_size(page, site):
    visit(page, site / "long.html")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    scrolling = page.locator("mjx-container[tabindex]")
    widths = scrolling.evaluate_all("all => all.map(formula => formula.scrollWidth)")
    assert len(widths) == 3 and min(widths) > 1500
    assert page.locator("mjx-container:not([tabindex]) mtr").all_text_contents() == [
        "a=b+c+d+e+f+g,",
        "h=i+j+k+l+m",
        *("p=q+r+s+t+u+v+w", "=x+y+z+a+b"),
        *("A=B+C+D+E+F+G", "+(H+I+J+K+L)"),
    ]
    assert violations(page) == {}


def test_on_paper_a_long_formula_is_whole(page, site):
    page.set_viewport_size({"width": 650, "height": 900})
    visit(page, site / "long.html")
    page.emulate_media(media="print")
    edges = page.locator("mjx-container use").evaluate_all(
        "all => all.map(use => use.getBoundingClientRect()).flatMap(box => [box.left, box.right])"
    )
    assert len(edges) > 600 and min(edges) >= 0 and max(edges) <= 650


def test_only_a_page_with_formulas_loads_mathjax(site):
    with_it = {path.stem for path in site.glob("*.html") if "mathjax/" in path.read_text("utf-8")}
    assert with_it == {"index", *NOTES} - {"none"}


def test_our_files_of_mathjax_are_those_of_its_own_release():
    release = Path(__file__).parents[2] / ".ci/javascript/node_modules/mathjax-3.2.2.tgz"
    require(release.exists(), "needs: npm run --prefix .ci/javascript cdn")
    with tarfile.open(release) as archive:
        published = {each.name: archive.extractfile(each).read() for each in archive}
    assert len(mathjax_files()) > 30
    for name, path in mathjax_files().items():
        folder = "package" if name.endswith("LICENSE") else "package/es5"
        assert path.read_bytes() == published[name.replace("mathjax", folder, 1)], name

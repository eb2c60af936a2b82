"""Markdown and HTML as a tree, with no kernel and no browser."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from turbohtml import parse as parse_page

from swimwidgets.publish import outline
from swimwidgets.publish.document import Fold, cleaned, parse, plain_text
from swimwidgets.publish.links import Links
from swimwidgets.publish.outputs import Outputs


def converter(warn=pytest.fail):
    path = Path("/nowhere/a.ipynb")
    return Outputs(Links(path, {path: "a.html"}, None, warn), {}, warn)


def tree(markdown, warn=pytest.fail):
    """As a browser would read the page."""
    return parse(cleaned(converter(warn).markdown(markdown)).inner_html)


def texts(place, selector):
    return [element.text for element in place.select(selector)]


@pytest.mark.parametrize(
    ("text", "formulas"),
    [
        ("$a_1 * b_2 * c$ and $ x $", ["$a_1 * b_2 * c$", "$ x $"]),
        (r"About $\sim$10 $\mu$m", [r"$\sim$", r"$\mu$"]),
        (r"From \$5 to \\$6 or $a\$b$", ["$", "$", r"$a\$b$"]),
        ("$5\n\nand $b$", ["$b$"]),
        ("`$a$`\n\n    $b$\n\n```sh\necho $A\n```\n$c$", ["$c$"]),
        ("`$HOME` and $a$ and ``$`$``", ["$a$"]),
        ("A stray `.\n\nThen $a$, and `.", ["$a$,"]),
        ("| a | b |\n|---|---|\n| $|x|$ | $y<z$ |", ["$|x|$", "$y<z$"]),
        ("Text\n$$a\n+ b\n=\nc\n> 1$$\nmore", ["$$a\n+ b\n=\nc\n> 1$$"]),
        ("> $$\n> a\n> $$", ["$$\n a\n $$"]),
        ("<div>$a$</div>\n\n\\\\(b_*\\\\) \\\\[c_*\\\\]", ["$a$", r"\(b_*\)", r"\[c_*\]"]),
        (r"$\text{if $a*$}*$ and $b{$", [r"$\text{if $a*$}*$", "$b{$"]),
        (r"\begin{a*}x\\{y}&amp;\end{a*}", [r"\begin{a*}x\\{y}&amp;\end{a*}"]),
        ("$$a\r\nb$$", ["$$a\nb$$"]),
        ("@@0@@ ($a$).", ["($a$)."]),
    ],
)
def test_formulas_start_and_end_as_in_jupyter(text, formulas):
    assert texts(tree(text), ".math") == formulas


def test_code_and_attributes_keep_their_dollar_signs():
    page = tree('    $a<b$\n\n<pre>$c<d$ \\$</pre>\n\n![$"x"$](https://a.test/$b$.png)')
    assert [text.strip() for text in texts(page, "pre")] == ["$a<b$", "$c<d$ \\$"]
    assert dict(page.select_one("img").attrs) == {"alt": '$"x"$', "src": "https://a.test/$b$.png"}


@pytest.mark.parametrize(
    "table",
    [
        "| a | b |\n|---|--:|\n| 1 |\n| 2 | 3 | 4 |",
        "a | b\n:-|-:\n1\n2 | 3\n# Next",
        "Text\n|a|b\n|-|-:\n|1|\n2|3|\n\nText",
        "> a | b\n> --|--:\n> 1 |\n> 2 | 3",
        "- Item\n\n  | a | b |\n  |---|--:|\n  | 1 |\n  | 2 | 3 |\n- Item",
    ],
)
def test_a_table_may_be_as_loose_as_on_github(table):
    page = tree(table)
    assert texts(page, ".wide th, .wide td") == ["a", "b", "1", "", "2", "3"]
    assert "right" in page.select("td")[1].attr("style")


def test_bars_alone_make_no_table():
    assert not tree("a | b\n---\n\n|x|\n|y|").select("table")
    assert texts(tree("a|b\n-|-\n`x\\|y`|z"), "td") == ["x|y", "z"]


def test_html_in_markdown_is_kept_or_left_out_as_in_jupyter():
    warnings = []
    page = tree(
        '<Name>\n\nPress <title> <big style="margin-left: 1em">now</big><script>a</script>'
        '<style>b</style><iframe src="https://a.test"></iframe>\n\n- [x] c\n- [ ] d',
        warnings.append,
    )
    assert page.text.split() == ["<Name>", "Press", "<title>", "now", "c", "d"]
    assert "margin-left" in page.select_one("big").attr("style")
    assert [box.checked for box in page.select("input[disabled]")] == [True, False]
    assert len(warnings) == 1 and "<iframe> is left out" in warnings[0]


def test_bare_addresses_are_links():
    page = tree("www.example.org/b, https://c.test, _d@example.org_, [www.example.org](#h), a.py")
    addresses = ["http://www.example.org/b", "https://c.test", "mailto:d@example.org", "#h"]
    assert [link.attr("href") for link in page.select("a")] == addresses


def test_text_in_an_attribute_or_a_style_stays_text():
    parts = [
        converter().markdown('<span title="<table><b id=escaped>x</b>">a</span>'),
        *converter().html("<style>/* <h1>Not a <b id=lifted>title</b></h1> */</style>"),
    ]
    assert outline.take_title(parts) is None
    page = parse("".join(cleaned(part).inner_html for part in parts))
    assert not page.select("[id]") and page.select_one("span").attr("title").startswith("<table>")


def test_each_heading_has_jupyters_anchor_and_one_of_its_own():
    parts = [tree("## Why, $N$?\n## Recap\n### [A](https://a.test)"), tree("## Recap")]
    outline.add_anchors(parts)
    entries = outline.contents([*parts, Fold("Solution", [tree("## Secret")])])
    assert [entry.anchor for entry in entries] == ["Why,-$N$?", "Recap", "A", "Recap-1"]
    assert parts[0].select("#why-n") and not entries[2].words.select("a, [id]")


@pytest.mark.parametrize(
    ("text", "title"),
    [
        ("## A\nb", "A"),
        ("b\n## A", None),
        ("###### Licence\nb\n# A", "A"),
        ("### Course\n# A", "A"),
        ("###### Licence\n## A\nb", "A"),
        ("## A\nb\n# Exercises", "A"),
        (r"# At $Re \ll \frac12$", r"At $Re \ll \frac12$"),
        ("<details>\n\n# Solution\n</details>", None),
        (r"# Drag at $\mu = 1$ for \$5 <b>&lt;</b>", "Drag at μ = 1 for $5 <"),
    ],
)
def test_the_title(text, title):
    heading = outline.take_title([page := tree(text)])
    assert (heading and plain_text(heading)) == title
    assert "A" not in texts(page, "h1, h2") or not title


def test_the_summary_is_the_first_sentence_of_words():
    text = "G. I. Taylor found that a sheet, e.g. a thin one, swims."
    assert outline.first_sentence([tree(f"$\\def\\R{{x}}$\n\nBy me\n\n{text} More.")]) == text
    assert outline.first_sentence([tree("a " * 86 + r"$b \ll c + d$")]) == "a " * 86 + "…"


PIECES = [
    *("<script>a</script>", "<img src=x onerror=a>", "[a](javascript:a)", "</main>", "<!--"),
    *("<div>", "</div>", '<a title="', '">', "<table>", "<style>", "</style>", "<h2>", "<pre>"),
    *("<svg>", "<math>", "<textarea>", "<noscript>", "<plaintext>", "<template>", "<td>", "|", "-"),
    *("$", "$$", "`", "```", "\n", "\n\n", "# ", "x", "\\", "{", r"\text{<script>}", "![", "](x)"),
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=10).map("".join))
def test_no_text_runs_a_script_or_breaks_out_of_its_place(text):
    parts = [converter([].append).markdown(text)]
    outline.add_anchors(parts)
    for part in filter(None, [outline.take_title(parts), *parts]):
        page = parse_page(f"<main>{cleaned(part).inner_html}</main><footer></footer>")
        assert [child.tag for child in page.select_one("body").children] == ["main", "footer"]
        assert not page.select("script, style, [onerror], [href^=javascript]")

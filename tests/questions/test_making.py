"""What an author writes, and what `check` then says."""

import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import swimwidgets as sw
from swimwidgets.course import check, hint, question, solution
from swimwidgets.questions import Derivation, Exercise, Prediction, require, require_agreement
from swimwidgets.questions.markdown import to_html, to_inline_html

OPTIONS = {"Forwards": "That needs inertia.", "Nowhere": "It is reciprocal."}


def rod(**changes):
    usual = {"answer": 18.4, "tolerance": 0.02, "mistakes": {71.6: "From the vertical."}}
    return Exercise("rod", "At what angle?", **usual | changes)


@pytest.mark.parametrize(
    ("answer", "reply"),
    [
        (18.4, "✔ That is right."),
        (18.768, "✔ That is right."),
        (18.032, "✔ That is right."),
        (18.769, "✘ 18.77 is too high. It is close, but it must be within 2 %."),
        (71, "✘ From the vertical."),
        (-18.4, "✘ -18.4 has the right magnitude, but the wrong sign."),
        (-3, "✘ -3 has the wrong sign, and also the wrong magnitude."),
        (2.93, "✘ 2.93 is too low. Check for a missing or extra factor of 2π."),
        (18400, "✘ 1.84e+04 is too high. The factor is about 1,000. Check the powers of ten."),
        (0.0543, "✘ 0.0543 is too low. Did you exchange a numerator and a denominator?"),
        (0, "✘ 0 is too low."),
        (None, "No answer yet."),
    ],
)
def test_a_number_gets_its_advice(answer, reply):
    verdict = rod().check(answer)
    assert (verdict.text, verdict.passed) == (reply, reply[0] == "✔")


@given(
    answer=st.floats(-1e20, 1e20).filter(lambda x: x == 0 or abs(x) > 1e-20),
    tolerance=st.floats(0, 0.9),
    error=st.floats(-3, 3),
)
def test_the_tolerance_is_relative_and_a_reply_is_true(answer, tolerance, error):
    value = answer * (1 + error) if answer else error
    verdict = Exercise("any", "?", answer=answer, tolerance=tolerance).check(value)
    excess = abs(value - answer) - tolerance * abs(answer)
    assert verdict.passed == (excess <= 0) or abs(excess) < 1e-13 * abs(answer)
    assert "too high" not in verdict.text or value > answer
    assert "too low" not in verdict.text or value < answer
    assert "wrong sign" not in verdict.text or np.sign(value) == -np.sign(answer)


def test_a_range_passes_and_intervals_have_advice():
    zero = Exercise("zero", "?", answer=0, accept=(-0.1, 0.1), mistakes={(1, np.inf): "Far out."})
    assert [zero.check(x).text for x in (-0.1, 0.1, 0.5, -7, 1e200)] == [
        *["✔ That is right."] * 2,
        *("✘ 0.5 is too high.", "✘ -7 is too low.", "✘ Far out."),
    ]


@pytest.mark.parametrize(
    ("changes", "shown"),
    [
        ({"unit": "°"}, "18.4°"),
        ({"answer": 1234, "unit": "µm"}, "1234 µm"),
        ({"answer": -np.pi * 1e-7}, "−3.14e-07"),
        ({"answer": np.pi, "tolerance": 1e-5}, "3.1416"),
    ],
)
def test_a_solution_ends_with_a_number_that_passes(changes, shown):
    assert rod(solution="So.", **changes).help["Solution"] == f"So.\n\n**Answer:** {shown}"


def test_a_judge_replies_raises_asserts_or_gives_a_truth_value():
    def judge(x):
        require(x > 0, "Too low.")
        assert x < 10, "Too high."
        return {1: "Good.", 2: np.True_, 3: False, 4: None}[x]

    own = Exercise("own", "?", judge=judge)
    assert [own.check(x).text for x in (0, 10, 1, 2, 3)] == [
        *("✘ Too low.", "✘ Too high.\nassert 10 < 10", "✔ Good."),
        *("✔ That is right.", "✘ That is not right."),
    ]
    assert "KeyError: 5" in own.check(5).text
    with pytest.raises(sw.SwimError, match="'own', what the judge returns must be a reply"):
        own.check(4)  # a judge that forgets a case must not let it pass


def test_agreement_in_small_units():
    with pytest.raises(sw.SwimError, match=r"must be 5\.65e-13, and yours is 0"):
        require_agreement(0, 5.65e-13, "a bacterium", within=1e-15)


def test_a_line_may_break_in_or_beside_a_formula():
    assert Exercise("q", "$a +\nb$ and\nu $$\nu = 1\n$$", answer=1).check(1)


def test_a_prediction_replies_to_each_option():
    drift = Prediction("drift", "Which way?", OPTIONS, answer="Nowhere")
    assert drift.check("Nowhere") and drift.check("Forwards").text == "✘ That needs inertia."
    assert drift.check("b") and not drift.check("A")
    for other in ("Up", 1, np.zeros(2)):
        assert "one of the options 'Forwards', 'Nowhere'" in drift.check(other).text


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Prediction("q", "?", OPTIONS, answer="Up"), "one of the options"),
        (lambda: Prediction("q", "?", OPTIONS), "one of the options"),
        (lambda: Prediction("q", "?", {"A": "a"}, answer="A"), "2 to 26 options"),
        (lambda: Prediction("q", "?", ["A", "B"], answer="A"), "dictionary"),
        (lambda: Prediction("q", "?", {"A": "a", " A": "b"}, answer="A"), "only in their spaces"),
        (lambda: Prediction("q", "?", {"A b": "a", "A  b": "b"}, answer="A b"), "their spaces"),
        (lambda: Prediction("q", "?", {"A": "a", "B": None}, answer="A"), "the reply to 'B'"),
        (lambda: Prediction("q", "?", {1: "a", 2: "b"}, answer=1), "an option must be some text"),
        (lambda: Exercise("q", "?"), "either answer or judge"),
        (lambda: Exercise("q", "?", answer=1, judge=str), "either answer or judge"),
        (lambda: Exercise("q", "?", judge="good"), "a function"),
        (lambda: Exercise("q", "?", judge=str, mistakes={1: "No."}), "mistakes goes with answer"),
        (lambda: Exercise("q", "?", judge=str, tolerance=0.1), "tolerance goes with answer"),
        (lambda: Exercise("q", " ", answer=1), "text must be some text"),
        (lambda: Exercise("", "?", answer=1), "name must be one line"),
        (lambda: Exercise("q", "?", answer="18.4"), "answer must be a finite number"),
        (lambda: Exercise("q", "?", answer=np.nan), "answer must be a finite number"),
        (lambda: Exercise("q", "?", answer=1, tolerance=2), "0.02 for 2 %"),
        (lambda: Exercise("q", "?", answer=1, tolerance=-0.1), "from 0 to below 1"),
        (lambda: Exercise("q", "?", answer=1, accept=(2, 3)), "inside accept"),
        (lambda: Exercise("q", "?", answer=1, accept=(2, 0)), "in the order"),
        (lambda: Exercise("q", "?", answer=1, accept=2), "a pair"),
        (lambda: Exercise("q", "?", answer=1, mistakes={1.005: "No."}), "never be given"),
        (lambda: Exercise("q", "?", answer=1, mistakes={"2": "No."}), "a mistake must be"),
        (lambda: Exercise("q", "?", answer=1, mistakes={2: 3}), "the advice for 2"),
        (lambda: Exercise("q", "?", answer=1, mistakes=[2]), "a dictionary"),
        (lambda: Exercise("q", "Find $\theta$.", answer=1), 'as r"'),
        (lambda: Exercise("q", "Find $2\nu$.", answer=1), 'as r"'),
        (lambda: Exercise("q", "?", answer=1e201), "to 1e[+]200"),
        (lambda: Exercise("q", "?", answer=5e-324), "at least 1e-200"),
        (lambda: Derivation("q", "?", hint="$\frac12$"), 'as r"'),
    ],
)
def test_an_authors_mistake_is_refused_and_the_earlier_question_stays(make, words):
    earlier = Derivation("q", "Earlier.")
    with pytest.raises(sw.SwimError, match=words):
        make()
    assert question("q") is earlier


def test_the_courses_functions_know_a_users_question():
    rod(hint="Resolve it.")
    assert check("rod", 18.4) and hint("rod").text == "Resolve it."
    assert check("rod").text == 'No answer yet. If you are stuck, run hint("rod").'
    assert solution("rod").text == "This question has no solution."
    rod(answer=5)  # its cell was edited, and run again
    assert check("rod", 5) and not check("rod", 18.4)


def test_a_users_name_hides_ours_whichever_is_made_first():
    script = """
import sys, swimwidgets as sw
sw.questions.Exercise("reynolds", "?", answer=7)
assert not {"matplotlib", "ipywidgets"} & set(sys.modules)
assert sw.course.check("hurry", 6)
sw.questions.Exercise("hurry", "?", answer=7)
assert sw.course.check("reynolds", 7) and sw.course.check("hurry", 7)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_reply_is_typeset_only_if_it_has_markdown():
    assert rod(reply=r"So $\psi = 1$.").check(18.4)._repr_markdown_() == r"✔ So $\psi = 1$."
    assert rod(reply="Then 2 * 3 * 4 is 24.").check(18.4)._repr_markdown_() is None


def test_a_reader_of_markdown_or_text_gets_the_question_and_no_answer():
    drift = Prediction("drift", "Which way?", OPTIONS, answer="Nowhere")
    for asked in (drift, rod(hint="Resolve it.", solution="So.")):
        for text in (str(asked), asked._repr_mimebundle_()["text/markdown"]):
            assert asked.text in text
            assert not [word for word in ("18.4", "Resolve", "So.", "inertia") if word in text]
    assert str(drift).endswith("(A) Forwards\n\n(B) Nowhere")


@pytest.mark.parametrize(
    ("markdown", "markup"),
    [
        ("$a_1 * b_2 < c$, *x*", r'<span class="math">\(a_1 * b_2 &lt; c\),</span> <em>x</em>'),
        ("$$a\\\\b$$", r'<span class="math">\[a\\b\]</span>'),
        ("`$a$` <img src=x>", "<code>$a$</code> &lt;img src=x&gt;"),
        (r"\\$5 or \\$6", '<span class="math">$</span>5 or <span class="math">$</span>6'),
        ('[a](b "$x$")', '<a href="b" title="$x$">a</a>'),
        ("5 % `5 % 2`", "5\N{NO-BREAK SPACE}% <code>5 % 2</code>"),
    ],
)
def test_markdown_with_formulas(markdown, markup):
    assert to_html(markdown) == f"<p>{markup}</p>"


def test_an_option_starts_no_list_or_quotation():
    assert [to_inline_html(text) for text in ("> 1", "1. x", "*a*")] == [
        *("&gt; 1", "1. x", "<em>a</em>")
    ]

"""A control or a readout shows the value that the picture has, both live and on a web page."""

import base64
import json
import re
import zlib

import pytest
from pages import watched_page
from playwright.sync_api import expect

import swimwidgets as sw
from swimwidgets.course import film
from swimwidgets.widgets import inputs, static

BEST_FREQUENCY = "5.16"  # of MagneticLab's default swimmer


def player(html):
    """The controls of a page's player, and the caption of each scene."""
    data = json.loads(re.search('class="swim-scenes">(.*?)</script>', html)[1])
    plans = (zlib.decompress(base64.b64decode(s)).split(b"\0")[0] for s in data["scenes"])
    return data["controls"], [json.loads(plan)["caption"] for plan in plans]


def numbers(lab):
    return [inputs(lab)[name].box.value for name in ("frequency", "swing_degrees")]


def test_the_sliders_show_the_best_field_and_the_attributes_stay(make):
    lab = make(sw.MagneticLab, waveform="best")
    assert f"{1 / lab.result.stroke.period:.3g}" == BEST_FREQUENCY
    frequency, swing = numbers(lab)
    assert frequency == BEST_FREQUENCY and 90 < float(swing) < 180
    assert (lab.frequency, lab.swing_degrees) == (1, 45) and "frequency=1," in repr(lab)


@pytest.mark.parametrize("typed", ["2", "1"], ids=["a new value", "the attribute's own"])
def test_a_typed_frequency_returns_to_the_sinusoid(make, typed):
    lab = make(sw.MagneticLab, waveform="best")
    assert lab.result and numbers(lab)[0] == BEST_FREQUENCY
    inputs(lab)["frequency"].box.value = typed
    assert lab.result.stroke.period == 1 / float(typed)
    assert lab.waveform == "sinusoid" and numbers(lab) == [typed, "45"]


def test_a_page_offers_no_slider_that_the_widget_has_set_itself(make):
    output, _ = static.bundle(make(sw.MagneticLab, n_links=2, waveform="best"))
    controls, captions = player(output["text/html"])
    assert [control["label"] for control in controls] == ["Stiffness"]
    assert all(caption.startswith("The best waveform") for caption in captions)


def test_the_slider_of_a_page_shows_the_frequency_of_each_scene(make, browser, tmp_path):
    make(sw.MagneticLab, waveform="best").vary(frequency=[1, 2]).save(tmp_path / "a.html")
    with watched_page(browser, offline=True) as web:
        web.goto((tmp_path / "a.html").as_uri())
        slider = web.get_by_role("slider", name="Frequency")
        for key, frequency in [("Home", BEST_FREQUENCY), ("End", "2"), ("Home", BEST_FREQUENCY)]:
            slider.press(key)
            expect(web.locator(".swim-caption")).to_contain_text(f"frequency {frequency},")
            expect(web.locator(".swim-stop")).to_have_text(frequency)
            expect(slider).to_have_attribute("aria-valuetext", frequency)


@pytest.mark.parametrize("first_frame", [0, 4, 8])
def test_a_turning_cell_has_one_distance_wherever_its_film_starts(make, first_frame):
    lab = make(sw.RecordingExplorer, film("sperm")[first_frame:], drag_ratio=1.8, head=0.5)
    assert lab.result
    readout = lab.scene.readout
    assert readout["Distance per beat"] == readout["Predicted distance"]
    assert float(readout["Distance per beat"].split()[0]) == pytest.approx(2.13, abs=0.015)

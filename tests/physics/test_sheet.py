import numpy as np
import pytest
from numpy.testing import assert_allclose

import swimwidgets as sw

Z = 2 * np.pi * np.arange(64) / 64


def on_the_sheet(size):
    """Its height, and the velocity of a sheet that slides along itself in the wave's frame."""
    stretch = np.hypot(1, size * np.cos(Z))
    velocity = 1 - stretch.mean() * (1 + 1j * size * np.cos(Z)) / stretch
    return size * np.sin(Z), velocity


def exact_speed(size):
    """Fit the Stokes flows (A + B y) exp(−ny + inz) and a stream to the sheet, unexpanded."""
    y, velocity = on_the_sheet(size)
    n = np.arange(1, 13)
    wave = np.exp(n * (1j * Z - y)[:, None])
    u = np.hstack([-n * wave, (1 - n * y[:, None]) * wave])
    v = -1j * np.hstack([n * wave, n * y[:, None] * wave])
    flows = np.block([[np.ones((64, 1)), u.real, u.imag], [np.zeros((64, 1)), v.real, v.imag]])
    return np.linalg.lstsq(flows, np.append(velocity.real, velocity.imag))[0][0]


@pytest.mark.parametrize(("size", "error"), [(0.02, 1e-6), (0.1, 3e-4), (0.4, 0.05)])
def test_the_speed_is_that_of_the_exact_flow(size, error):
    assert sw.taylor_sheet(size / 3, 3, 5).speed == pytest.approx(5 * exact_speed(size), rel=error)


@pytest.mark.parametrize("side", [1, -1])
def test_the_fluid_sticks_to_both_sides_to_second_order(side):
    y, velocity = on_the_sheet(0.01)
    flow = sw.taylor_sheet(0.01).flow(np.column_stack([Z + 2, y + side * 1e-12]), time=2)
    assert abs(flow @ [1, 1j] - velocity).max() < 2 * 0.01**3


def test_the_flow_follows_the_stream_function_and_far_away_streams_past():
    sheet, points = sw.taylor_sheet(0.1, 3, 2), np.array([[0.3, 0.5], [1.1, -0.4]])
    by_x, by_y = (
        (sheet.stream_function(points + h, 0.2) - sheet.stream_function(points - h, 0.2)) / 2e-6
        for h in 1e-6 * np.eye(2)
    )
    assert_allclose(sheet.flow(points, 0.2), np.column_stack([by_y, -by_x]), atol=1e-8)
    assert_allclose(sheet.flow([[0, 30], [0, -30]]), [[0.09, 0]] * 2, atol=1e-12)


def test_a_steep_wave_gets_a_warning():
    with pytest.warns(sw.SwimWarning, match="holds only"):
        sw.taylor_sheet(0.5)

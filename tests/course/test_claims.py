"""The numbers that the lessons state in their prose, where nbval cannot check them."""

import nbformat
import numpy as np
import pytest
from scipy.optimize import brentq
from support import control

import swimwidgets as sw
from swimwidgets.course import diagram
from swimwidgets.course.lessons import lessons
from swimwidgets.scenes import Line

MEASURED_SPEED = 191.4  # µm/s
SPERM_C_T = 2 * np.pi / (np.log(2 * 24 / 0.2) - 0.5)  # for a viscosity of 1
SPERM_HEAD = sw.Sphere(0.5, viscosity=1)


def cells(lesson):
    (path,) = (path for path in lessons() if path.name.startswith(f"{lesson:02}"))
    return nbformat.read(path, 4).cells


def says(lesson, words):
    return any(words in cell.source for cell in cells(lesson) if cell.cell_type == "markdown")


def sperm_speed(n_links, drag, amplitude=4):
    """In µm/s, with the beat that lesson 9's own cell builds."""
    (source,) = (cell.source for cell in cells(9) if "def sperm_beat" in cell.source)
    scope = {"np": np, "sw": sw, "amplitude": amplitude, "wavelength": 24, "frequency": 35}
    scope |= {"length": 38.5, "kappa": 2 * np.pi / 24}
    exec(source, scope)
    swimmer = sw.Swimmer(n_links, 38.5 / n_links, drag, SPERM_HEAD)
    return 35 * sw.simulate(swimmer, scope["sperm_beat"](n_links)).distance


def one_motor(radius, sperm_number, amplitude=0.6):
    cell = sw.Swimmer(10, head=sw.Sphere(radius, 0.25) if radius else None)
    motor = sw.JointDrive(sw.Stroke.sinusoid(amplitude, [0]), joints=[9])
    return sw.simulate_elastic(cell, sw.filament_stiffness(cell, sperm_number=sperm_number), motor)


def test_the_points_of_the_sheet_also_move_lengthwise():
    steepness, x = 0.01, np.linspace(0, 2 * np.pi, 16, endpoint=False)
    surface = np.column_stack([x, steepness * np.sin(x) + 1e-12])
    lengthwise = sw.taylor_sheet(steepness, 1, 1).flow(surface)[:, 0]
    assert lengthwise / steepness**2 == pytest.approx(np.cos(2 * x) / 4, abs=0.02)
    assert says(4, r"\frac14 b^2 \omega\kappa \cos 2(\kappa x - \omega t)")


def test_the_drag_ratio_depends_on_slenderness_and_not_on_viscosity():
    def ratio(radius, viscosity):
        drags = sw.Swimmer(3, drag=sw.SlenderBody(radius, viscosity)).resistance([0, 0])
        return drags[1, 1] / drags[0, 0]

    assert ratio(0.01, 100) == pytest.approx(ratio(0.01, 1))
    assert ratio(0.1, 1) + 0.1 < ratio(0.01, 1) < 2


@pytest.mark.parametrize(("viscosity", "radius"), [(0.25, 2.26), (1 / SPERM_C_T, 0.71)])
def test_the_head_that_doubles_the_energy_depends_on_the_viscosity(viscosity, radius):
    def energy(head):
        return sw.small_amplitude_stroke(sw.Swimmer(11, head=head), 0.05).energy

    doubling = brentq(lambda a: energy(sw.Sphere(a, viscosity)) - 2 * energy(None), 0.1, 3)
    assert doubling == pytest.approx(radius, abs=0.005)


def test_the_head_slider_says_what_it_assumes(make):
    explorer = make(sw.StrokeExplorer, head=1)
    track = control(explorer, "Head radius (ℓ)").track
    tooltip = track.tooltip if track.has_trait("tooltip") else track.description_tooltip
    assert "cₜ/4" in tooltip
    assumed = sw.Swimmer(explorer.n_links, head=sw.Sphere(1, viscosity=1 / 4))
    assert explorer.result.energy == pytest.approx(
        sw.small_amplitude_stroke(assumed, explorer.displacement).energy
    )
    assert says(9, f"\\eta/c_t = {1 / SPERM_C_T:.2f}")


def test_how_far_the_models_are_from_the_measured_speed():
    local = sw.ResistiveForce(2, SPERM_C_T)
    assert says(9, f"which is {100 * (1 - sperm_speed(40, local) / MEASURED_SPEED):.0f} % *below*")
    assert says(9, f"from 175 to {sperm_speed(40, local, amplitude=4.5):.0f} µm/s")
    shortfall = 1 - sperm_speed(30, sw.SlenderBody(0.2, 1)) / MEASURED_SPEED
    assert shortfall == pytest.approx(0.26, abs=0.005)
    assert says(9, "26 % too low")
    larger = sperm_speed(30, sw.SlenderBody(0.2, 1), amplitude=4.5)
    assert says(9, f"{larger:.0f} µm/s, which is still {100 * (1 - larger / MEASURED_SPEED):.0f} %")


def test_the_speed_and_power_of_a_tail_under_slender_body_theory():
    link, radius = 50e-6 / 11, 0.25e-6
    local = sw.Swimmer(11, link, sw.ResistiveForce.from_fluid(1e-3, 11 * link, radius))
    slender = sw.Swimmer(11, link, sw.SlenderBody(radius, 1e-3))
    best = sw.most_efficient_stroke(local, period=1 / 20)
    motion = sw.simulate(slender, best.stroke)
    drags = slender.resistance(np.zeros(10)).diagonal()
    assert says(6, f"the ratio {drags[1] / drags[0]:.2f} for this tail")
    assert says(6, f"{20e15 * best.energy:.0f} fW in place of {20e15 * motion.energy:.0f} fW")
    assert says(6, f"about {round(20e15 * motion.energy, -1):.0f} femtowatts")

    # The straight rod's true coefficients explain the lower speed, but not the higher power.
    drag = sw.ResistiveForce(drags[1] / drags[0], drags[0] / (11 * link))
    straight = sw.simulate(sw.Swimmer(11, link, drag), best.stroke)
    assert straight.distance == pytest.approx(motion.distance, rel=0.1)
    assert motion.distance < 0.8 * best.distance and motion.energy > 1.4 * straight.energy


def test_only_a_sinusoidal_wave_is_an_ellipse():
    phases = 2 * np.pi * np.arange(48)[:, None] / 48 + 0.5 * np.arange(12)
    assert np.linalg.matrix_rank(np.sin(phases)) == 2
    assert np.linalg.matrix_rank(np.arcsin(np.sin(phases)), tol=0.1) > 2  # so it is not planar
    assert says(4, "If the wave is sinusoidal, the loop is an ellipse")


def test_every_rod_has_a_drag_ratio_between_1_and_2():
    for radius in np.geomspace(1e-11, 0.15, 8):
        drags = sw.Swimmer(3, drag=sw.SlenderBody(radius)).resistance([0, 0])
        assert 1 < drags[1, 1] / drags[0, 0] < 2
    assert says(5, "every rod has a drag ratio between 1 and 2")
    assert says(1, "no rod in a Newtonian fluid has one")


@pytest.mark.parametrize(
    ("lesson", "words"),
    [
        (8, "We assumed that the turns ignore the gradient"),
        (9, "we assume that this *reflected* flow is negligible"),
        (11, "forces and torques on each other. We neglect these"),
    ],
)
def test_a_lesson_states_its_assumption(lesson, words):
    assert says(lesson, words)


def test_a_dumbbell_is_slightly_more_efficient_than_the_best_wave():
    dumbbell = sw.optimal_stroke(sw.Swimmer(3), 0.57)
    assert dumbbell.efficiency > sw.most_efficient_stroke(sw.Swimmer(3)).efficiency
    assert says(5, f"a dumbbell has the efficiency {100 * dumbbell.efficiency:.2f} %")


def loop_of(n_links, displacement):
    stroke = sw.optimal_stroke(sw.Swimmer(n_links), displacement).stroke
    return stroke.angles(np.arange(240) / 240)


def distance_from_s(loop):
    return sw.stroke_plane(sw.Swimmer(loop.shape[1] + 1)).distance(loop).max()


def warp(loop):
    """The largest distance from the plane of the first two principal axes."""
    return np.linalg.norm(loop @ np.linalg.svd(loop)[2][2:].T, axis=1).max()


def phase_step(loop):
    first = np.fft.rfft(loop, axis=0)[1]
    return abs(np.angle(first[1:] @ first[:-1].conj(), deg=True))


@pytest.mark.parametrize("n_links", range(4, 16))
def test_loops_stay_near_s_then_tilt_and_then_warp(n_links):
    assert says(5, "the same three stages for every $N$ from 4 to 15")
    tiny, small, middle = (loop_of(n_links, dx) for dx in (3e-4, 3e-3, n_links / 20))
    assert np.log10(distance_from_s(small) / distance_from_s(tiny)) == pytest.approx(1.5, abs=0.02)
    assert warp(middle) < 0.1 * distance_from_s(middle)
    assert phase_step(middle) < phase_step(small) - 10
    assert warp(loop_of(n_links, 0.6 if n_links == 4 else n_links / 5)) > 10 * warp(middle)


def test_a_loop_of_eleven_links_tilts_because_its_wave_is_longer():
    assert says(5, "is 2 rad from $S$, but less than 0.05 rad from its own plane")
    assert says(5, "from about 120° to about 80°")
    loop = loop_of(11, 0.5)
    assert distance_from_s(loop) == pytest.approx(2, abs=0.05) and warp(loop) < 0.05
    assert (abs(np.fft.fft(loop, axis=0)[1]) ** 2).sum() * 2 > 0.999 * len(loop) * (loop**2).sum()
    assert phase_step(loop_of(11, 0.001)) == pytest.approx(120, abs=2)
    assert phase_step(loop) == pytest.approx(80, abs=3)
    overlap = np.linalg.svd(loop)[2][:2] @ sw.stroke_plane(sw.Swimmer(11)).basis.T
    assert np.degrees(np.arccos(np.linalg.norm(overlap, 2))) > 80


def test_the_largest_loop_of_eleven_links_warps_and_is_no_wider():
    assert says(5, "0.7 rad from its own plane") and says(5, "six of the ten dimensions")
    loop, body = loop_of(11, 2.2), sw.Swimmer(11)
    assert round(warp(loop), 1) == 0.7
    shares = np.cumsum(np.linalg.svd(loop, compute_uv=False) ** 2) / (loop**2).sum()
    assert shares[4] < 0.99 < shares[5]
    for distance, laps in [(2.2, 1), (2.5, 2)]:
        assert sw.optimal_stroke(body, distance, laps="best").laps == laps
    widths = [np.linalg.norm(loop_of(11, dx)) for dx in (0.5, 0.8, 1.2, 1.7, 2.2)]
    assert says(5, "hardly grow any wider") and max(widths) < 1.1 * widths[0]


def test_the_recoil_diagram_tilts_its_lines_only_by_yaw(make):
    (panel,) = make(diagram, "recoil").scene.panels
    lines = [mark for mark in panel.marks if isinstance(mark, Line)]
    chords = [np.diff(line.points.reshape(2, 2), axis=0)[0] for line in lines if line.dashed]
    tilts = np.array([np.arctan2(y, x) for x, y in chords])
    # The axis of a wave is the mean direction of its links, over one wavelength.
    tails = [line.points.reshape(-1, 2) for line in lines if not (line.dashed or line.filled)]
    axes = [np.angle(np.diff(tail @ [1, 1j])).mean() for tail in tails]
    assert tilts == pytest.approx(axes, abs=1e-6)
    assert np.degrees(tilts) == pytest.approx([0, 9, 0, -9], abs=0.5)


@pytest.mark.parametrize(("radius", "peak"), [(0.5, 4.5), (1, 4), (3, 3)])
def test_the_best_sperm_number_depends_on_the_head(radius, peak):
    below, at, above = (one_motor(radius, peak + step).distance for step in (-0.3, 0, 0.3))
    assert at > max(below, above)


def test_with_no_head_one_motor_has_no_clear_peak():
    distances = [one_motor(0, number).distance for number in (5, 6, 8, 9, 12)]
    assert 0.9 * max(distances) < min(distances) and max(distances) < 0.009


def test_the_distance_rises_with_the_frequency_and_then_falls():
    rising = [one_motor(1, number).distance for number in (1, 2, 3, 4)]
    assert rising == sorted(rising)
    assert one_motor(1, 16).distance / one_motor(1, 8).distance == pytest.approx(0.5, rel=0.1)


def divided_tail(pieces):
    """The cell of lesson 10, with each of its nine passive links divided."""
    return sw.Swimmer(9 * pieces + 1, [1 / pieces] * (9 * pieces) + [1], head=sw.Sphere(1, 0.25))


def test_the_exponent_at_a_high_sperm_number_is_an_artefact_of_long_links():
    def distance(pieces, number):
        cell = divided_tail(pieces)
        motor = sw.JointDrive(sw.Stroke.sinusoid(0.6, [0]), [9 * pieces])
        springs = sw.filament_stiffness(cell, sperm_number=number)
        return sw.linear_response(cell, springs, motor).distance

    assert distance(16, 4) == pytest.approx(distance(1, 4), rel=0.05)
    exponents = [np.log2(distance(pieces, 16) / distance(pieces, 8)) for pieces in (1, 4, 16)]
    assert exponents == pytest.approx([-0.88, -1.33, -1.56], abs=0.01)
    # The error is of first order in the links' length, so this extrapolates to a filament.
    at_16, at_32 = (2 * distance(16, number) - distance(8, number) for number in (16, 32))
    assert np.log2(at_32 / at_16) == pytest.approx(-2, abs=0.1)
    assert says(10, r"\propto \mathrm{Sp}^{-2}") and says(10, "it approaches $-2$")


def test_a_motor_of_fixed_torque_gains_no_speed_from_a_higher_frequency():
    cell, at_motor = divided_tail(8), np.arange(72) == 71
    springs = sw.filament_stiffness(cell, sperm_number=1) * np.where(at_motor, 1e-4, 1)

    def speed(number):
        motor = sw.TorqueDrive(1.0 * at_motor, np.zeros(72), period=number**-4)
        return sw.linear_response(cell, springs, motor).distance * number**4

    assert 0.5 < speed(32) / speed(16) < 1  # at 16 times the frequency
    assert says(10, "only if the motor's torque is unlimited")


def test_the_best_spring_needs_more_energy_than_the_optimal_ellipse():
    motor = sw.JointDrive(sw.Stroke.sinusoid(0.01, [0]), joints=[2])
    motion = sw.simulate_elastic(sw.Swimmer(3), 2 * np.pi * 16 / 81, motor)
    extra = motion.energy / sw.small_amplitude_stroke(sw.Swimmer(3), motion.distance).energy - 1
    passive, driven = np.ptp(motion.angles, axis=0)
    assert says(10, f"needs {100 * extra:.0f} % more energy")
    assert says(10, f"only {100 * passive / driven:.0f} % of the motor's amplitude")


def test_the_speed_of_a_chain_approaches_a_limit_at_high_frequency():
    slower, faster = (one_motor(1, number).distance * number**4 for number in (48, 96))
    assert faster == pytest.approx(slower, rel=0.01)


def test_how_much_less_efficient_one_motor_is():
    motion = one_motor(1, 8, amplitude=1.5)
    waves, same_cell = (sw.most_efficient_stroke(body) for body in (sw.Swimmer(11), motion.swimmer))
    assert round(waves.efficiency / motion.efficiency) == 19
    assert round(same_cell.efficiency / motion.efficiency) == 13
    assert says(10, "about 19 times") and says(10, "about 13 times")
    assert motion.efficiency > max(one_motor(1, number, 1.5).efficiency for number in (6, 10))


@pytest.mark.parametrize(("omega", "power"), [(0.01, 1), (400, -3)])
def test_the_distance_in_a_slow_and_in_a_fast_field(omega, power):
    def distance(omega):
        field = sw.MagneticDrive([0, 1], 4, 0.4, period=2 * np.pi / omega)
        return sw.simulate_elastic(sw.Swimmer(2), 1, field).distance

    assert distance(2 * omega) / distance(omega) == pytest.approx(2.0**power, rel=0.01)


def test_the_magnetic_swimmer_of_six_links_is_fastest_between_5_and_6():
    def speed(frequency):
        field = sw.MagneticDrive([0, 0, 0, 0, 1, 1], 40 / 2**0.5, 40 / 2**0.5, 1 / frequency)
        return frequency * sw.simulate_elastic(sw.Swimmer(6), 10, field).distance

    assert speed(5.7) > max(speed(5), speed(6))


@pytest.mark.parametrize(("stiffness", "best"), [(1, 4), (10, 5), (100, 4)])
def test_the_best_number_of_magnets(stiffness, best):
    def top_speed(count):
        field = sw.MagneticDrive([0] * (6 - count) + [1] * count, 40 / 2**0.5, 40 / 2**0.5)
        return sw.best_frequency(sw.Swimmer(6), stiffness, field, "speed").speed

    speeds = {count: top_speed(count) for count in range(1, 6)}
    assert max(speeds, key=speeds.get) == best and speeds[3] > speeds[2] > speeds[1]
    stated = f"a speed of {speeds[5]:.2f}, against {speeds[3]:.2f} for three"
    assert says(11, stated if stiffness == 10 else "of 1 or of 100, it is four")


def test_magnets_feel_only_the_external_field():
    weak, strong = (
        sw.simulate_elastic(sw.Swimmer(3), 5, sw.MagneticDrive([0, m, m], 10 / m, 10 / m)).dx
        for m in (1, 100)
    )
    assert strong == pytest.approx(weak)


def test_the_lie_bracket_by_hand(make):
    up_first = np.radians([[0, 30], [30, 30], [30, 0], [0, 0]])
    found = [make(sw.SteeringLab, path=path).result.dx for path in (up_first, up_first[:, ::-1])]
    assert np.round(found, 3).tolist() == [0.017, -0.017]
    assert round(5 / 81 * (np.pi / 6) ** 2, 3) == 0.017
    assert says(2, "the other order it is $+0.017$") and says(2, r"\Delta x = -0.017")

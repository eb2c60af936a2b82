"""One step of every other widget, key press to pixels, against a step of StrokeExplorer.

Every step is solved on demand: no scene is fetched ahead.
"""

from common import frame_rates, jupyter, key_to_pixels, report, slider_step

LEFT, RIGHT = ["ArrowLeft"], ["ArrowRight"]
#: What is timed, the widget, which of its sliders, the keys, and the target.
STEPS = [
    ("LargeStrokeExplorer, N = 3, Δx", "LargeStrokeExplorer(3, 0.3", 1, LEFT * 12, 3),
    ("LargeStrokeExplorer, N = 11, Δx from 2", "LargeStrokeExplorer(11, 2", 1, LEFT * 12, 3),
    ("LargeStrokeExplorer, N from 11", "LargeStrokeExplorer(11, 0.25", 0, LEFT * 8, 3),
    (
        "LargeStrokeExplorer, N = 5, free, Δx",
        "LargeStrokeExplorer(5, 0.5, 2, 'free'",
        1,
        LEFT * 12,
        3,
    ),
    *(
        (
            f"LargeStrokeExplorer, N = {n}, the track's end",
            f"LargeStrokeExplorer({n}, {dx}",
            1,
            RIGHT * 3,
            3,
        )
        for n, dx in [(3, 0.26), (5, 0.7), (15, 2.6), (21, 3.5)]
    ),
    (
        "LargeStrokeExplorer, N = 21, best laps",
        "LargeStrokeExplorer(21, 15, laps='best'",
        1,
        LEFT * 12,
        3,
    ),
    ("LargeStrokeExplorer, N = 101, first picture", "LargeStrokeExplorer(101, 10", 1, LEFT * 8, 8),
    ("ElasticLab, N = 21, sperm number", "ElasticLab(8, 40, 21", 0, LEFT * 12, 3),
    ("ElasticLab, N = 21, a wave's amplitude", "ElasticLab(4, 60, 21, 1, 'wave'", 1, LEFT * 12, 3),
    ("MagneticLab, N = 6, frequency", "MagneticLab(5", 0, LEFT * 12, 3),
    ("MagneticLab, N = 21, stiffness", "MagneticLab(1, 45, 100, 'third', 21", 2, LEFT * 12, 3),
    ("TaylorSheet, amplitude", "TaylorSheet(0.4", 0, LEFT * 12, 3),
    ("PurcellLab, drag ratio", "PurcellLab(drag_ratio=3", 0, LEFT * 12, 2),
    ("WaveLab, N = 11, amplitude", "WaveLab(11", 1, RIGHT * 12, 2),
    ("WaveLab, N from 101", "WaveLab(101", 0, LEFT * 12, 2),
    ("ScalingExplorer, Δx", "ScalingExplorer(101", 1, LEFT * 12, 2),
    ("FlowExplorer, N = 5, slenderness", "FlowExplorer(5", 1, RIGHT * 12, 10),
]

with jupyter() as show:
    with show("sw.StrokeExplorer(11, 1, playing=False)") as notebook:
        unit = slider_step(notebook, 1, LEFT * 60, rest=700)  # many: every ratio rests on it
    print(f"StrokeExplorer, N = 11: {unit:.0f} ms")
    for what, widget, slider, keys, target in STEPS:
        with show(f"w = sw.{widget}, playing=False); w") as notebook:
            notebook.python("bool(w.scene)")  # which waits for the curves
            step = slider_step(
                notebook, slider, keys, rest=3000 if "Explorer(101, 10" in widget else 700
            )
            report(f"{what}, {step:.0f} ms", step / unit, high=target)
            if widget.startswith("Flow"):
                idle, playing = frame_rates(notebook)
                report(
                    f"  animation, {playing:.1f} of {idle:.1f} frames/s", playing / idle, low=0.9
                )

    with show("sw.PurcellLab(playing=False)") as notebook:
        # The handle itself moves with no kernel, so watch the power panel, which needs one.
        notebook.page.evaluate("window.watched = [0.62, 0.55, 0.38, 0.45]")
        step = key_to_pixels(notebook, notebook.page.get_by_role("application"), RIGHT * 12)
        report(f"PurcellLab, a moved point, {step:.0f} ms", step / unit, high=2)

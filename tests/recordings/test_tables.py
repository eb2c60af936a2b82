import io
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import swimmer

import swimwidgets as sw

WAVE = sw.Stroke.sinusoid([0.6, 0.5, 0.4], [0, 2, 4], period=0.8)
TIMES = np.arange(100) / 25
DEGREES = np.degrees(WAVE.angles(TIMES)).round(4)
HEADER = "time (s),phi_1 (deg),phi_2 (deg),phi_3 (deg)"
ROWS = [",".join(f"{value:.4f}" for value in row) for row in np.column_stack([TIMES, DEGREES])]
CLEAN = "\n".join([HEADER, *ROWS]) + "\n"
BODY = CLEAN.partition("\n")[2]


def npy(array, **options):
    buffer = io.BytesIO()
    np.save(buffer, array, **options)
    return buffer.getvalue()


def edited(line, text):
    lines = CLEAN.splitlines()
    lines[line - 1] = text
    return "\n".join(lines)


def german(text, separator=";"):
    return text.replace(",", separator).replace(".", ",")


VARIANTS = {
    "clean": CLEAN,
    **{
        code: CLEAN.replace("deg", "°").encode(code)
        for code in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
    },
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "decimal commas": german(CLEAN),
    "decimal commas and tabs": german(CLEAN, "\t"),
    "decimal commas and spaces": german(CLEAN, " "),
    "quoted decimal commas": re.sub(r"(-?\d+)\.(\d+)", r'"\1,\2"', CLEAN),
    "sep line": "sep=;\n" + german(CLEAN),
    "case and spacing": " TIME [ S ] , Phi 1 [DEG],PHI2 (Degrees) ,  φ₃ / °\n" + BODY,
    "other names": "t,head_deg,middle_deg,tail_deg\n" + BODY,
    "units row": "time,a,b,c\ns,deg,deg,deg\n" + BODY,
    "title": "Worm 3, plate 2; 2024\n\n" + CLEAN,
    "padded title": "Worm 3,,,\n,,,\n" + CLEAN,
    "title of a number": "2024\n" + CLEAN,
    "comments": "# a, b\n" + CLEAN.replace("\n1.", "\n  % lost; found\n1."),
    "header as a comment": "# " + CLEAN,
    "empty rows": CLEAN.replace("\n2.", "\n\n,,,\n2.") + "\n\n",
    "trailing separator": CLEAN.replace("\n", ",\n"),
    "true minus": CLEAN.replace("-", "−"),
    "columns reordered": "\n".join(
        ",".join(np.array(line.split(","))[[3, 0, 2, 1]]) for line in CLEAN.splitlines()
    ),
    "rows reordered": "\n".join([HEADER, *ROWS[::-1]]),
    "index column": "\n".join([f",{HEADER}", *(f"{k},{row}" for k, row in enumerate(ROWS))]),
    "remarks column": "\n".join([f"{HEADER},remark", *(f"{row},fine" for row in ROWS)]),
    "milliseconds": "\n".join(
        [
            HEADER.replace("(s)", "(ms)"),
            *(f"{40 * k},{row.partition(',')[2]}" for k, row in enumerate(ROWS)),
        ]
    ),
    "0 to 360": "\n".join(
        [HEADER, *(f"{t},{a},{b},{c}" for t, (a, b, c) in zip(TIMES, DEGREES % 360, strict=True))]
    ),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_file_as_people_save_it(read, name):
    recording = read(VARIANTS[name])
    assert_allclose(recording.times, TIMES, atol=1e-12)
    assert_allclose(recording.angles, np.radians(DEGREES), atol=1e-12)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (BODY, {"unit": "deg"}),
        ("time,1,2,3\n" + BODY, {"unit": "deg"}),
        (
            "0,1,2\n" + "\n".join(row.partition(",")[2] for row in ROWS),
            {"unit": "deg", "frame_rate": 25},
        ),
        (npy(np.radians(DEGREES)), {"frame_rate": 25}),
        (npy(np.column_stack([TIMES, DEGREES]).astype(">f8")), {"unit": "deg"}),
    ],
    ids=["no header", "numbered", "pandas", "npy", "npy with time"],
)
def test_files_that_need_an_option(read, content, options):
    recording = read(content, **options)
    assert_allclose(recording.times, TIMES, atol=1e-12)
    assert_allclose(recording.angles, np.radians(DEGREES), atol=1e-12)


def centre_lines(per_link=1):
    nodes = sw.simulate(swimmer(4), WAVE, frames=21).nodes[:-1] * 37 + 500
    along = np.arange(4 * per_link + 1) / per_link
    return np.apply_along_axis(lambda line: np.interp(along, range(5), line), 1, nodes)


def test_centre_lines_in_any_order(read):
    lines = centre_lines(3)
    rows = [f"{y};{p + 1};{f};{x}" for f, line in enumerate(lines) for p, (x, y) in enumerate(line)]
    text = "\n".join(["Y (px);Point;FRAME;x", *np.random.default_rng(0).permutation(rows)])
    for content in (text, npy(lines)):
        recording = read(content, n_links=4, frame_rate=25)
        assert_allclose(recording.times, TIMES[:20])
        assert_allclose(recording.angles, WAVE.angles(TIMES[:20]), atol=1e-10)
    assert read(text).n_links == 12


def test_a_frame_that_lacks_a_point_is_a_gap(read):
    lines = centre_lines()
    lines[7, 0] = np.nan
    recording = read(npy(lines))
    assert_allclose(recording.angles, WAVE.angles(TIMES[:20]), atol=0.01)
    assert "frames 7" in recording.notes[-1]


def test_angles_are_resampled_along_the_body(read):
    finer = read(CLEAN, n_links=8).angles
    assert_allclose(finer[:, 1::2], np.radians(DEGREES), atol=1e-10)
    assert_allclose(finer[:, ::2], 0, atol=1e-10)


def test_short_gaps_are_filled_and_long_ones_left_open(read):
    rows = ["0,,1,1", *ROWS[1:10], "0.4,NaN,,n/a", *ROWS[11:20], *ROWS[22:50], *ROWS[62:]]
    recording = read("\n".join([HEADER, *rows]))
    lost = np.isnan(recording.angles).any(axis=1)
    assert np.flatnonzero(lost).tolist() == list(range(49, 61))
    assert_allclose(recording.angles[~lost], np.radians(DEGREES)[1:][~lost], atol=0.02)
    assert re.search("dropped: 1 of.*filled.*9, 19–20.*49–60.*long gap", repr(recording), re.DOTALL)
    beat = recording.stroke()
    assert beat.period == pytest.approx(0.8, rel=1e-3) and not lost[beat.frames].any()


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        (BODY, {}, "no unit.*34.*line .*too large for radians.*deg"),
        (CLEAN, {"unit": "rad"}, "header says otherwise"),
        (CLEAN, {"unit": "grad"}, "unit must be"),
        (CLEAN, {"frame_rate": 30}, "times say 25"),
        (CLEAN, {"n_links": 10**9}, "n_links"),
        (edited(8, "0.24,1,oops,3"), {}, r"line 8, column 3 \(phi_2.*oops"),
        (edited(2, "0,oops,oops,oops"), {}, "line 2, column 2"),
        (edited(2, "#DIV/0!,1,2,3"), {}, "line 2, column 1"),
        (edited(8, "0.24,1,inf,3"), {}, "line 8, column 3"),
        (edited(8, "0.24,1,1e999,3"), {}, "too large"),
        (edited(8, '0.24,1,"1,234",3'), {}, "line 8.*decimal mark"),
        (edited(8, "0.24,1"), {}, "line 8.*2 of the table's 4"),
        (edited(8, "0.2,1,2,3"), {}, "line 8 repeats the time"),
        (edited(8, "1e9,1,2,3"), {}, "skipped"),
        (CLEAN.replace(".", ","), {}, "semicolons"),
        ("frame,x,y\n0,1,2\n1,2,3", {}, "column named point"),
        ("", {}, "no rows"),
        (HEADER, {}, "no numbers"),
        (b"PK\x03\x04\x14\x00", {}, "not a text table"),
        (npy(np.array([{}]), allow_pickle=True), {}, "never unpickled"),
        (npy(DEGREES)[:-9], {}, "damaged"),
        (npy(np.zeros(5)), {}, "shape"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) and "\n" not in value else "",
)
def test_the_error_names_the_cause(read, content, options, words):
    with pytest.raises(sw.SwimError, match=words):
        read(content, **options)


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(10**10)
    with pytest.raises(sw.SwimError, match="limit of 32 MB"):
        sw.read_recording(tmp_path / "big.csv")


def table(header, *columns):
    return "\n".join([header, *(",".join(map(str, row)) for row in np.column_stack(columns))])


@pytest.mark.parametrize(
    "text",
    [
        table("sample,time,a (deg),b (deg),c (deg)", np.arange(100), TIMES, DEGREES),
        table("time,a (deg),b (deg),c (deg),temperature", TIMES, DEGREES, 20 + 0 * TIMES),
        table("timeMs,a,b,c,confidence", 1000 * TIMES, np.radians(DEGREES), 1 + 0 * TIMES),
        table("", np.arange(100), TIMES, np.radians(DEGREES)),
    ],
    ids=["counter", "no unit", "confidence", "two clocks"],
)
def test_other_columns_do_not_become_joints(read, text):
    recording = read(text)
    assert_allclose(recording.angles, np.radians(DEGREES), atol=1e-12)
    assert_allclose(recording.times, TIMES, atol=1e-12)


def test_centre_lines_with_a_column_for_each_coordinate(read):
    header = "t," + ",".join(f"x{k},y{k}" for k in range(1, 6))
    recording = read(table(header, TIMES[:20], centre_lines().reshape(20, -1)))
    assert_allclose(recording.angles, WAVE.angles(TIMES[:20]), atol=1e-10)


def test_scattered_lost_points_are_filled_over_time(read):
    lines = centre_lines(2)
    lines[np.arange(1, 19), np.arange(18) % 9] = np.nan
    assert_allclose(read(npy(lines), n_links=4).angles, WAVE.angles(TIMES[:20]), atol=0.02)


@pytest.mark.parametrize("rate", [70, 80, 120])
def test_rounded_times_are_no_gaps(read, rate):
    times = (np.arange(100) / rate).round(2)
    recording = read(table("frame," + HEADER, np.arange(100), times, DEGREES))
    assert_allclose(recording.times, np.arange(100) / rate, atol=1e-3)
    if rate < 100:
        assert read(table(HEADER, times, DEGREES)).notes == ()


def test_a_number_that_stands_for_a_lost_value(read):
    with pytest.raises(sw.SwimError, match=r"line 8.*NaN"):
        read(edited(8, "0.24,1,-999,3"))


@pytest.mark.parametrize("rows", [3, 600])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\n\0\0\0"])
@pytest.mark.parametrize(
    ("code", "title"),
    [
        ("utf-8", "🐛 线虫 φ"),
        ("utf-8-sig", "Größe"),
        ("utf-16", "Червь"),
        ("utf-16-le", "Größe φ₁ − 线虫"),
        ("utf-16-be", "Червь φ₁"),
        ("utf-32", "线虫"),
        ("cp1252", "“ÉTÉ” – 5 €"),
        ("latin-1", "\x8f"),
    ],
)
def test_units_survive_every_encoding(read, code, title, end, rows):
    """Short signed numbers are what a detector for prose finds least like text."""
    angles = (0.5 * np.sin(np.arange(rows)[:, None] / 3 + [0, 1, 2])).round(1)
    lines = [f"{k},{a:+},{b:+},{c:+}" for k, (a, b, c) in enumerate(angles)]
    header = "Zeit [µs],Winkel 1 [°],Winkel 2 [°],Winkel 3 [°]"
    recording = read(("\n".join([f"# {title}", header, *lines]) + end).encode(code))
    assert_allclose(recording.times, 1e-6 * np.arange(rows))
    assert_allclose(recording.angles, np.radians(angles))


def test_a_file_with_a_block_of_zeros_is_not_joined_up(read):
    with pytest.raises(sw.SwimError, match="not a text table"):
        read(CLEAN[:500] + "\0" * 64 + CLEAN[564:])

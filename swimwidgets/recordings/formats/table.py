"""From the bytes of a text file to a header and numbers."""

import copy
import csv
import math
import re
import unicodedata
from array import array
from collections import Counter
from collections.abc import Sequence
from string import digits

import numpy as np

from ...basics.checks import LARGEST, Array, SwimError
from .headings import role

_ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1252", "latin_1", "utf_16_le", "utf_16_be"]
_BINARY = r"[\x00-\x08]"
_MISSING = {"", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-", "–", "—"}
_INFINITE = re.compile(r"[-+−]?(inf|infinity|∞)", re.IGNORECASE)
_NOT_PLAIN = re.compile(r"[^-+.eE0-9 ]")
_NUMBER = re.compile(r"[-+−]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+−]?\d+)?")
_COMMENT = re.compile(r"""["']?\s*(#(?!N/A|[A-Z/0]+[!?])|%|//)""")  # "#DIV/0!" is a bad cell
_BLANK = " \t,;|\"'\u00a0\x1a\ufeff"
_LONGEST = 100  # characters of a heading
_LOOK = 200  # lines that are enough to tell the layout


def decode(content: bytes) -> str:
    """The text, whose lines end in "\\n"."""
    from charset_normalizer import from_bytes

    # The library rates its readings as prose. It would refuse some tables, and take others in UTF-8
    # for cp1252, which turns µs into s. So it refuses none, and the one with most digits is taken.
    found = from_bytes(
        content, threshold=math.inf, cp_isolation=_ENCODINGS, preemptive_behaviour=False
    )
    texts = (str(m).rstrip("\0") for m in sorted(found, key=lambda m: _ENCODINGS.index(m.encoding)))
    clean = (text for text in texts if not re.search(_BINARY, text))
    text = max(clean, key=lambda text: sum(map(text.count, digits)), default="")
    if not re.search("[0-9]", text) and re.search(_BINARY.encode(), content):
        raise SwimError(
            "It is not a text table, nor a .npy, .npz, .xlsx, .mat or .h5 file. Save it as CSV."
        )
    return text.replace("\r\n", "\n").replace("\r", "\n")


class Table:
    """The rows of a text file, past its title, comments and empty lines.

    The table `starts` at that character. `header` has a heading for each column, empty if there is
    none; `above` has the rows of cells above the numbers, and `lines` the numbers' line numbers.
    """

    def __init__(self, text: str, header_rows: int | None = None, starts: int = 0) -> None:
        rows: list[tuple[int, str]] = []
        comments: list[tuple[int, str]] = []
        for number, line in enumerate(text[starts:].split("\n"), 1 + text.count("\n", 0, starts)):
            if line.strip(_BLANK) and not line.lower().startswith("sep="):
                mark = _COMMENT.match(line.lstrip())
                if mark:
                    comments.append((number, line.lstrip()[mark.end() :]))
                else:
                    rows.append((number, line))
        if len(rows) <= (header_rows or 0):
            raise SwimError("It holds no rows.")
        self._delimiter = _delimiter([line for _, line in rows[:_LOOK]])
        self._decimal = ""
        self.used: set[int] = set()  # the columns read as numbers
        top = [self._cells(line) for _, line in rows[:_LOOK]]
        start = self._first_row(top) if header_rows is None else header_rows
        self.above = [[cell.strip(_BLANK) for cell in cells] for cells in top[:start]]
        self.lines, self._rows = [n for n, _ in rows[start:]], [line for _, line in rows[start:]]
        widths = (len(self._cells(line.rstrip(" \t,;|"))) for line in self._rows[:_LOOK])
        width = Counter(widths).most_common(1)[0][0]
        has_points = any("." in row for row in self._rows[:_LOOK])
        self._may_have_decimal_commas = self._delimiter == "," and not has_points
        before = [line for number, line in comments if number < self.lines[0]][-1:]
        if header_rows is None:
            self.header = self._header([line for _, line in rows[:start]], before, width)
        else:
            self.header = max(self.above, key=len)

    def numbers(
        self, columns: Sequence[int], *, infinite_is_lost: bool = False, ragged: bool = False
    ) -> Array:
        """(rows, len(columns)), with NaN for missing cells. A `ragged` row may stop early."""
        self.used.update(columns)
        values, width, needed = array("d"), len(self.header), max(columns, default=0) + 1
        for line, row in zip(self.lines, self._rows, strict=True):
            cells = self._cells(row)
            cells += [""] * (ragged * (needed - len(cells)))
            if len(cells) < needed or "".join(cells[width:]).strip():
                commas = self._may_have_decimal_commas and len(cells) > width
                raise SwimError(
                    f"At line {line} the row has {len(cells)} of the table's {width} columns."
                    + " With decimal commas, separate the columns by semicolons." * commas
                )
            values.extend(
                self._plain_numbers([cells[column] for column in columns])
                or [self._number(cells[c], line, c, infinite_is_lost) for c in columns]
            )
        return np.frombuffer(values).reshape(len(self._rows), len(columns))

    def texts(self, column: int) -> list[str]:
        return ["".join(self._cells(row)[column : column + 1]).strip() for row in self._rows]

    def filled_columns(self) -> set[int]:
        filled: set[int] = set()
        for row in self._rows:
            filled.update(c for c, cell in enumerate(self._cells(row)) if cell.strip())
            if len(filled) >= len(self.header) > 0:
                break
        return filled

    def worded_columns(self) -> set[int]:
        """Those that hold words and no numbers, to judge by the first rows."""
        worded, numeric = set(), set()
        for row in self._rows[:_LOOK]:
            for column, cell in enumerate(map(str.strip, self._cells(row))):
                if _NUMBER.fullmatch(cell):
                    numeric.add(column)
                elif cell.lower() not in _MISSING:
                    worded.add(column)
        return worded - numeric

    def only(self, rows: Sequence[int]) -> "Table":
        part = copy.copy(self)
        part.lines, part._rows = [self.lines[k] for k in rows], [self._rows[k] for k in rows]
        return part

    def _plain_numbers(self, cells: list[str]) -> list[float] | None:
        """The fast path, for a row of numbers with decimal points."""
        if self._decimal != "." or _NOT_PLAIN.search("".join(cells)):
            return None
        try:
            numbers = list(map(float, cells))
        except ValueError:
            return None
        return numbers if max(numbers) <= LARGEST and min(numbers) >= -LARGEST else None

    def _number(self, cell: str, line: int, column: int, infinite_is_lost: bool) -> float:
        cell = cell.strip()
        if _NUMBER.fullmatch(cell):
            mark = "," if "," in cell else "." if "." in cell else self._decimal
            self._decimal = self._decimal or mark
            value = float(cell.replace(",", ".").replace("−", "-"))
            if mark != self._decimal:
                why = f"has {mark!r} where earlier cells have the decimal mark {self._decimal!r}"
            elif abs(value) <= LARGEST:
                return value
            else:
                why = "is too large"
        elif cell.lower() in _MISSING or (infinite_is_lost and _INFINITE.fullmatch(cell)):
            return math.nan
        else:
            why = "is not a number"
        name = f" ({self.header[column][:30]})" if self.header[column] else ""
        raise SwimError(f"At line {line}, column {column + 1}{name}: {cell[:30]!r} {why}.")

    def _cells(self, line: str) -> list[str]:
        if self._delimiter == " ":
            line = re.sub(r" (?=[(\[])", "", " ".join(line.split()))  # "time (s)" is one heading
            return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+', line)]
        if '"' not in line:
            return line.split(self._delimiter)
        try:
            return next(csv.reader([line], delimiter=self._delimiter, skipinitialspace=True))
        except csv.Error:
            return [line]

    @staticmethod
    def _first_row(rows: list[list[str]]) -> int:
        """The first that is mostly numbers: it may have a bad cell."""
        rows = [[cell.strip() for cell in cells] for cells in rows]
        counts = [sum(bool(_NUMBER.fullmatch(cell)) for cell in cells) for cells in rows]
        usual = sorted(counts)[3 * len(counts) // 4] or max(counts)
        if not usual:
            raise SwimError(f"It holds no numbers, at least in its first {_LOOK} rows.")
        for index, cells in enumerate(rows[:-1]):
            after_header = index and _filled(rows[index - 1]) >= usual > 1
            if not after_header and _numbered_columns(cells, rows[index + 1]):
                return index + 1
            blanks = sum(cell.lower() in _MISSING - {""} for cell in cells)
            if counts[index] and (2 * (counts[index] + blanks) > usual or after_header):
                return index
        return len(rows) - 1

    def _header(self, above: list[str], comment: list[str], width: int) -> list[str]:
        def headings(line: str) -> list[str]:
            cells = self._cells(line.replace("º", "°"))
            return [unicodedata.normalize("NFKC", c[:_LONGEST]).strip(_BLANK) for c in cells]

        title = min(width / 2, 1)  # has no more cells than this
        found = [row for row in map(headings, above[-2:]) if _filled(row) > title]
        if len(found) == 2 and all(
            re.fullmatch(r"[(\[]?(|m?s|sec\w*|rad\w*|deg\w*|°|-|px|.m)[)\]]?|\(.*\)", c.lower())
            for c in found[1]
        ):
            found = [[f"{name} ({unit.strip('()[]')})" for name, unit in zip(*found, strict=False)]]
        elif len(found) == 2 and sum(c.lower() == "x" for c in found[1]) > 2:
            names = merged_cells(found[0] + [""] * len(found[1]))  # each over its x and y
            found = [[f"{n} {c}".strip() for n, c in zip(names, found[1], strict=False)]]
        elif found and len(found[-1]) == width - 1 and re.match(r'"?[01]"?[^.\d]', self._rows[0]):
            found[-1].insert(0, "")  # R gives the column of row names no heading
        if not found:  # numpy.savetxt writes its header as a comment
            found = [row for row in map(headings, comment) if len(row) == width and all(row)]
        # Too few headings make a title, unless decimal commas have split the numbers below.
        if found and (len(found[-1]) >= width or self._may_have_decimal_commas):
            return found[-1]
        return [""] * max(width, len(self._cells(self._rows[0])))


def merged_cells(cells: list[str]) -> list[str]:
    """A spreadsheet keeps a heading that spans several columns in the first of them."""
    last = ""
    return [last := cell or last for cell in cells]


def _filled(cells: list[str]) -> int:
    return sum(map(bool, cells))


def _numbered_columns(cells: list[str], following: list[str]) -> bool:
    """Whether a row is a header such as "frame, time, 1, 2" or pandas' "0, 1, 2"."""
    numbers = [cell for cell in cells if _NUMBER.fullmatch(cell)]
    if len(numbers) < 2 or not all(number.isdecimal() and len(number) < 7 for number in numbers):
        return False
    if {"time", "frame"} & set(map(role, cells)) and _filled(cells) >= _filled(following):
        return True
    counts = any(numbers == [str(first + k) for k in range(len(numbers))] for first in (0, 1))
    return counts and (cells[0] != numbers[0] or all(re.search("[.,]", c) for c in following))


def _delimiter(lines: list[str]) -> str:
    past_any_title = lines[len(lines) // 2 :]
    lines = [re.sub(r'"[^"]*"| \d\d?:\d\d', "0", line) for line in past_any_title]

    def mostly(pattern: str) -> bool:
        return 2 * sum(bool(re.search(pattern, line)) for line in lines) > len(lines)

    for mark in ";|\t":
        if mostly(re.escape(mark)):
            return mark
    return "," if mostly(",") and not mostly(r"\d +[-+−]?\d") else " "

"""Sheets to grids, without holding any as a tree.

openpyxl gives a formula or its saved value but not both, so it cannot tell an empty cell from a formula that was never
calculated; and it trusts a sheet's stated size.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial

from xlmenu.books import limits
from xlmenu.books.loading import damaged
from xlmenu.books.xlsx.addresses import LAST_COLUMN, LAST_ROW, area_of, column_number, position_of
from xlmenu.books.xlsx.comments import comments_on
from xlmenu.books.xlsx.looks import Look, cell_looks
from xlmenu.books.xlsx.markup import MAIN_NAMESPACE, TRUE, unescape
from xlmenu.books.xlsx.plain_cells import take_plain_cells
from xlmenu.books.xlsx.streaming import StreamReader, StringsReader
from xlmenu.books.xlsx.styles import Meaning, meanings
from xlmenu.books.xlsx.workbook import SheetPart, Workbook
from xlmenu.pages.bulk import collector_paused
from xlmenu.pages.grid import Area, ErrorValue, Grid, Run, UnsavedFormula, Value

_ROW, _CELL, _FORMULA, _MERGE = (f"{MAIN_NAMESPACE} {name}" for name in ("row", "c", "f", "mergeCell"))
_NUMBER, _DEFAULT_STYLE = "n", "0"
_PLAIN = Look()
_NO_DATE = ErrorValue("########")


@collector_paused()
def read_grids(workbook: Workbook, only: Sequence[SheetPart] | None = None) -> list[Grid]:
    """Every sheet in tab order. A chart sheet is an empty grid, which shows that its name is taken."""
    package, sheets = workbook.package, workbook.sheets if only is None else only
    strings_part = workbook.related("sharedStrings")
    _refuse_oversize(workbook, [sheet.part for sheet in sheets if sheet.has_cells], strings_part)
    strings = StringsReader()
    if strings_part:
        strings.feed(package.read(strings_part))
    styles, looks = meanings(workbook), cell_looks(workbook)
    grids, cells = [], 0
    for sheet in sheets:
        reader = _SheetReader(sheet.name, workbook, strings, styles, looks, cells)
        if sheet.has_cells:
            reader.read(_without_empty_tail(package.read(sheet.part)))
        grids.append(replace(reader.grid(), comments=partial(comments_on, package, sheet.part)))
        cells = reader.cells
    return grids


def date_of(serial: float, counts_from_1904: bool) -> datetime | ErrorValue:
    # Excel believes in 29 February 1900, so its first two months are a day out.
    start = datetime(1904, 1, 1) if counts_from_1904 else datetime(1899, 12, 31 if 1 <= serial < 60 else 30)
    try:
        return start + timedelta(seconds=round(serial * 86_400)) if serial >= 0 else _NO_DATE
    except OverflowError:
        return _NO_DATE


def _without_empty_tail(sheet: bytes) -> bytes:
    """Formatting whole columns can leave a million empty rows. A cell with anything in it has a closing tag."""
    end = sheet.rfind(b"</sheetData>")
    last_cell = sheet.rfind(b"</c", 0, max(end, 0))
    tail = sheet.find(b"</row>", last_cell, end) if last_cell >= 0 else -1
    return sheet if tail < 0 else sheet[: tail + len(b"</row>")] + sheet[end:]


def _refuse_oversize(workbook: Workbook, sheets: Sequence[str], strings: str | None) -> None:
    """Counting bytes is a hundred times faster than parsing them."""
    tags = cells = 0
    for part in [*sheets, strings] if strings else sheets:
        data = _without_empty_tail(workbook.package.read(part))
        tags += data.count(b"<")
        cells += data.count(b"</v>") + data.count(b"</is>")
        limits.check_cells(cells)
        limits.check_tags(tags, limits.STREAMED_TAGS)


class _SheetReader(StreamReader):
    def __init__(
        self,
        name: str,
        workbook: Workbook,
        strings: StringsReader,
        styles: Mapping[str, Meaning],
        looks: Mapping[str, Look],
        cells: int,
    ) -> None:
        super().__init__()
        self.cells = cells
        """Filled cells in the book so far."""
        self._name, self._strings, self._styles, self._looks = name, strings, styles, looks
        self._formats: dict[tuple[int, int], str] = {}
        self._runs: dict[tuple[int, int], tuple[Run, ...]] = {}
        self._from_1904, self._placeholders = workbook.counts_from_1904, workbook.has_placeholders
        self._rows: dict[int, dict[int, Value]] = {}
        self._percents: set[tuple[int, int]] = set()
        self._merges: list[Area] = []
        self._unsaved_arrays: list[Area] = []
        self._row = self._column = 0
        self._kind, self._style = _NUMBER, _DEFAULT_STYLE
        self._formula: dict[str, str] | None = None

    def read(self, sheet: bytes) -> None:
        plain, rest = take_plain_cells(sheet)
        for letters, row, style, kind, stored, inline in plain:
            self._row, self._column, self._style = int(row), column_number(letters), style or _DEFAULT_STYLE
            self._take("inlineStr" if inline else kind or _NUMBER, inline or stored)
        self._row = self._column = 0
        self.feed(rest)

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        # Rows and cells may leave out their address, and then follow the one before.
        if tag == _CELL:
            self._kind, self._style = attributes.get("t", _NUMBER), attributes.get("s", _DEFAULT_STYLE)
            self._formula = self.pieces = self.rich = None
            address = attributes.get("r")
            self._row, self._column = position_of(address) if address else (self._row, self._column + 1)
        elif tag == _ROW:
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif tag == _FORMULA:
            self._formula = attributes
        elif tag == _MERGE:
            self._merges.append(area_of(attributes["ref"]))
            self._count()

    def closed(self, tag: str) -> None:
        if tag != _CELL:
            return
        kind, text = self._kind, "".join(self.pieces or ())
        if self._formula is not None and self._is_unsaved(kind, text):
            self._store(self._row, self._column, UnsavedFormula())
            if self._formula.get("t") == "array" and "ref" in self._formula:
                self._unsaved_arrays.append(area_of(self._formula["ref"]))
        elif text:
            self._take(kind, text)

    def _take(self, kind: str, text: str) -> None:
        if (value := self._value(kind, text)) != "":
            self._store(self._row, self._column, value)
            if self.rich or self._strings.rich_strings or self._style in self._looks:
                self._store_look(kind, text, value)

    def _store_look(self, kind: str, text: str, value: Value) -> None:
        at, look = (self._row, self._column), self._looks.get(self._style, _PLAIN)
        rich = self.rich
        if kind == "s":
            rich, text = self._strings.rich_strings.get(int(text), (None, text))
        if rich and (runs := rich.runs(text, look.struck)):
            self._runs[at] = runs
        elif look.struck and not rich:
            self._runs[at] = (Run(str(value), struck=True),)
        if look.number_format and not isinstance(value, str):
            self._formats[at] = look.number_format

    def _is_unsaved(self, kind: str, text: str) -> bool:
        if not text:
            # A formula that gave empty text, like =IF(A1="","",A1), has a value element that is empty.
            return self.pieces is None or kind not in ("str", "inlineStr")
        return self._placeholders and kind == _NUMBER and text == "0"

    def _value(self, kind: str, text: str) -> Value:
        match kind:
            case "s":
                if (index := int(text)) < 0:
                    raise damaged()
                return self._strings.strings[index]
            case "str" | "inlineStr":
                return unescape(text)
            case "b":
                return text.strip().lower() in TRUE
            case "e":
                return ErrorValue(text)
            case "d":
                return _iso_date(text)
        try:
            number = float(text)
        except ValueError:
            return text
        if not math.isfinite(number):
            return ErrorValue("#NUM!")
        meaning = self._styles.get(self._style)
        if meaning == "percent":
            self._percents.add((self._row, self._column))
        return date_of(number, self._from_1904) if meaning == "date" else number

    def _store(self, row: int, column: int, value: Value) -> None:
        if not (1 <= row <= LAST_ROW and column <= LAST_COLUMN):
            raise damaged()
        if row not in self._rows:
            self._rows[row] = {}
            limits.check_rows(len(self._rows), self._name)
        self._rows[row][column] = value
        self._count()

    def _count(self) -> None:
        self.cells += 1
        limits.check_cells(self.cells)

    def grid(self) -> Grid:
        # Only the first cell of an array formula says that it is one.
        for top, left, bottom, right in self._unsaved_arrays:
            for row in range(top, bottom + 1):
                for column in range(left, right + 1):
                    self._store(row, column, UnsavedFormula())
        rows = {row: dict(sorted(cells.items())) for row, cells in sorted(self._rows.items())}
        percents, formats, runs = self._percents, self._formats, self._runs
        return Grid(
            self._name,
            rows,
            tuple(self._merges),
            is_percent=lambda row, column: (row, column) in percents,
            number_format=lambda row, column: formats.get((row, column), ""),
            runs=lambda: runs,
        )


def _iso_date(text: str) -> datetime | ErrorValue:
    try:
        return datetime.fromisoformat(text).replace(tzinfo=None)
    except ValueError:
        return _NO_DATE

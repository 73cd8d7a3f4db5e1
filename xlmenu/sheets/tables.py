"""Finds a declared sheet in a book: its header, wherever that is, its columns and its rows."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from xlmenu.books.grid import ErrorValue, Grid, UnsavedFormula, Value
from xlmenu.kitchen import Place
from xlmenu.language import number, spellings, tr, word
from xlmenu.sheets.cells import Cell
from xlmenu.sheets.declarations import Column, Sheet
from xlmenu.sheets.headers import Field, fit, match_headers, report_lookalike, report_twice
from xlmenu.sheets.keywords import means
from xlmenu.sheets.log import Log
from xlmenu.sheets.numbers import decimal_mark
from xlmenu.sheets.text import fold, is_slip, quoted, tidy
from xlmenu.sheets.units import CURRENCY, parse_unit, split_header

_HEADER_SEARCH = 50
"""The header is among so many first rows that are not empty."""
_MOST_COLUMNS = 1_000

Cells = Mapping[int, Value]


@dataclass(frozen=True, eq=False)
class Row:
    table: "Table"
    index: int
    cells: Cells

    def __getitem__(self, name: str) -> Cell:
        """The cell in a declared column, by its English name. Blank if the book has no such column."""
        return self.at(self.table.columns.get(name), self.table.fields[name])

    def at(self, column: int | None, field: Field) -> Cell:
        return Cell(self.table, self.index, column, field, self.cells.get(column or 0))

    def text(self, name: str) -> str:
        return self[name].text()

    @property
    def filled(self) -> list[str]:
        """The declared columns that are not blank."""
        return [name for name, column in self.table.columns.items() if column in self.cells]

    @property
    def name_only(self) -> bool:
        """Only the first column is filled, as in a note or a heading."""
        return self.filled == [self.table.sheet.columns[0].name]


class Table:
    """A sheet that is absent, or cannot be read, has no rows."""

    def __init__(self, sheet: Sheet, log: Log, grid: Grid | None = None) -> None:
        self.sheet, self.log, self.grid = sheet, log, grid
        self.name = grid.name if grid else word(sheet.name)
        self.found = False
        self.header_row = 0
        self.headers: dict[int, str] = {}
        self.columns: dict[str, int] = {}
        self.fields = {column.name: Field(column) for column in sheet.columns}
        self.rows: list[Row] = []
        self._marks: dict[int, str | None] = {}

    @property
    def place(self) -> Place:
        return Place(self.name)

    def header_place(self, column: int) -> Place:
        return Place(self.name, self.header_row, column)

    def other_headers(self) -> dict[int, str]:
        """The headers of the columns that are not declared."""
        return {column: text for column, text in self.headers.items() if column not in self.columns.values()}

    def has_data(self, column: int) -> bool:
        return any(column in row.cells for row in self.rows)

    def named_rows(self) -> Iterator[tuple[str, Row]]:
        """The rows by the name in their first column, which each must have and no two may share."""
        seen: dict[str, Place] = {}
        for row in self.rows:
            cell = row[self.sheet.columns[0].name]
            if not row.filled or not cell.require() or not (name := cell.text()):
                continue
            if fold(name) in seen:
                report_twice(name, cell.place, seen[fold(name)], self.log)
            else:
                seen[fold(name)] = cell.place
                yield name, row

    def decimal_mark(self, column: int) -> str | None:
        if column not in self._marks:
            values = (row.cells.get(column) for row in self.rows)
            self._marks[column] = decimal_mark(value for value in values if isinstance(value, str))
        return self._marks[column]

    def is_percent(self, row: int, column: int) -> bool:
        return self.grid is not None and self.grid.is_percent(row, column)

    def give_up(self, place: Place | None, message: str) -> None:
        self.log.error(place, message)
        self.log.incomplete = True
        self.found, self.rows = False, []


def find_table(grids: Sequence[Grid], sheet: Sheet, log: Log) -> Table:
    named = [grid for grid in grids if means(grid.name, sheet.name)]
    table = Table(sheet, log, named[0] if named else None)
    if len(named) > 1:
        names = quoted(grid.name for grid in named)
        table.give_up(Place(named[1].name), tr("The sheets {names} mean the same. Rename one of them.", names=names))
    elif named:
        _read(table, named[0])
    else:
        _report_absent(table, grids)
    return table


def _report_absent(table: Table, grids: Sequence[Grid]) -> None:
    sheet = table.sheet
    for grid in grids:
        alike = any(is_slip(grid.name, name) for name in spellings(sheet.name))
        _, columns = _find_header(dict(islice(grid.rows.items(), 10)), sheet)
        complete = len(columns) > 1 and all(column in columns for column in sheet.columns if column.required)
        message = tr(
            "The sheet '{text}' is not read. If it is '{name}', rename it so.", text=grid.name, name=table.name
        )
        if alike and (sheet.columns[0] in columns or complete):
            table.give_up(Place(grid.name), message)
        elif complete and sheet.columns[0] in columns and not any(means(grid.name, name) for name in _ALWAYS_READ):
            table.log.warn(Place(grid.name), message)
    if sheet.required:
        message = tr("The book has no sheet called '{name}'. Add it, or give it back its name.", name=table.name)
        table.give_up(table.place, message)


_ALWAYS_READ = ("Meals", "Dishes", "Bounds", "Rules", "Recipes", "Headcount", "Diets", "Scenarios")
"""Sheets that share columns with others, and so are no sign of a renamed sheet."""


def _read(table: Table, grid: Grid) -> None:
    rows, sheet = _spread_merges(grid), table.sheet
    table.header_row, columns = _find_header(rows, sheet)
    if not columns:
        if rows:
            _report_no_header(table)
        return
    header = rows[table.header_row]
    table.headers = {column: _header_text(value) for column, value in islice(header.items(), _MOST_COLUMNS)}
    # Cells that repeat their header belong to a header two rows high, or to one repeated further down.
    table.rows = [
        Row(table, index, cells)
        for index, cells in rows.items()
        if index > table.header_row and not _repeats(cells, header)
    ]
    _take_units_row(table, header)
    _find_columns(table, header)
    if len(table.rows) > sheet.most_rows + _HEADER_SEARCH:
        message = tr("This sheet has more than {most} rows, the most that it may have.", most=number(sheet.most_rows))
        table.give_up(table.place, message)


def _report_no_header(table: Table) -> None:
    names = quoted(word(column.name) for column in table.sheet.columns if column.required)
    message = tr("This sheet is not read, because no row has the headers {names}. Add them.", names=names)
    if table.sheet.required:
        table.give_up(table.place, message)
    else:
        table.log.warn(table.place, message)  # It may be a sheet of the user's own.


def _spread_merges(grid: Grid) -> dict[int, dict[int, Value]]:
    """The cells that show something, with a merged value in each cell that it covers."""
    rows = {
        index: kept
        for index, cells in grid.rows.items()
        if (kept := {column: value for column, value in cells.items() if not isinstance(value, str) or tidy(value)})
    }
    indexes = list(rows)
    for top, left, bottom, right in grid.merges:
        if (value := rows.get(top, {}).get(left)) is None:
            continue
        # Text alone in its row and merged across the columns is a title or a note.
        last = left if len(rows[top]) == 1 else min(right, left + _HEADER_SEARCH)
        for index in indexes[bisect_left(indexes, top) : bisect_right(indexes, bottom)]:
            rows[index].update(dict.fromkeys(range(left, last + 1), value))
    return rows


def _find_header(rows: Mapping[int, Cells], sheet: Sheet) -> tuple[int, list[Column]]:
    """The first of the rows that name the most columns, and those columns."""
    best: tuple[int, list[Column]] = (0, [])
    width = 0
    for index, cells in islice(rows.items(), _HEADER_SEARCH):
        texts = {value for value in islice(cells.values(), _MOST_COLUMNS) if isinstance(value, str)}
        columns = [column for column in sheet.columns if any(fit(text, column) for text in texts)]
        if columns and (len(columns), len(texts)) > (len(best[1]), width):
            best, width = (index, columns), len(texts)
    return best


def _header_text(value: Value) -> str:
    return tidy(value) if isinstance(value, str) else f"{value:g}" if isinstance(value, float) else "?"


def _repeats(cells: Cells, header: Cells) -> bool:
    return all(header.get(column) == value for column, value in cells.items())


def _take_units_row(table: Table, header: Cells) -> None:
    """Move the units of a row just under the header into the headers."""
    if not table.rows:
        return
    cells = {column: value for column, value in table.rows[0].cells.items() if value != header.get(column)}
    units = {
        column: parse_unit(CURRENCY.sub("", value))
        for column, value in cells.items()
        if isinstance(value, str) and column in table.headers and not means(value, "Units")
    }
    signs = [value for value in cells.values() if isinstance(value, str) and not CURRENCY.sub("", value).strip("() ")]
    labels = [value for value in cells.values() if isinstance(value, str) and means(value, "Units")]
    found = {column: unit for column, unit in units.items() if unit and column != min(table.headers)}
    if not (found or signs) or len(found) + len(signs) + len(labels) < len(cells):
        return
    index = table.rows.pop(0).index
    for column, unit in found.items():
        stated = split_header(table.headers[column])[1]
        if stated is None or (not stated.measure and unit.measure and not unit.per):
            name, _, rest = table.headers[column].partition(" ")
            text = str(cells[column]).strip("() ")
            table.headers[column] = f"{name} ({text}) {rest}" if stated else f"{table.headers[column]} ({text})"
        elif (stated.measure, stated.size) != (unit.measure, unit.size) or (unit.per or stated.per) != stated.per:
            message = tr("This unit is not the one in the header '{name}'. Correct one.", name=table.headers[column])
            table.log.error(Place(table.name, index, column), message)


def _find_columns(table: Table, header: Cells) -> None:
    log = table.log
    headers = {table.header_place(column): text for column, text in table.headers.items()}
    for name, (place, field) in match_headers(headers, table.sheet.columns, log).items():
        table.columns[name], table.fields[name] = place.column or 0, field
    absent = [column for column in table.sheet.columns if column.name not in table.columns]
    for index, text in table.other_headers().items():
        if isinstance(header[index], ErrorValue | UnsavedFormula):
            log.error(table.header_place(index), tr("This header shows no text. Type the name of the column."))
        elif table.has_data(index):
            report_lookalike(text, table.header_place(index), absent, log)
    for index in range(min(table.headers), min(max(table.headers) + 2, _MOST_COLUMNS)):
        if index not in table.headers and 2 * sum(index in row.cells for row in table.rows) > len(table.rows):
            log.warn(table.header_place(index), tr("This column has no header, so it is not read."))
    table.found = True
    for column in absent:
        if column.required:
            name = word(column.name)
            message = tr("This sheet has no column '{name}'. Add it to the header row.", name=name)
            table.give_up(
                Place(table.name, table.header_row), log.suggest(message, name, table.other_headers().values())
            )

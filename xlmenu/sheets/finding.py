"""Finds a declared sheet in a book: its header, wherever that is, its columns and its rows."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from itertools import islice

from xlmenu.books.grid import ErrorValue, Grid, UnsavedFormula, Value
from xlmenu.kitchen import Place
from xlmenu.language import number, spellings, tr, word
from xlmenu.sheets.declarations import Column, Sheet
from xlmenu.sheets.headers import fit, match_headers, report_lookalike, report_twice
from xlmenu.sheets.keywords import means
from xlmenu.sheets.log import Log
from xlmenu.sheets.tables import Cells, Row, Table
from xlmenu.sheets.text import fold, is_slip, quoted, tidy
from xlmenu.sheets.units import CURRENCY, parse_unit, split_header

_HEADER_SEARCH = 50
"""The header is among so many first rows that are not empty."""
_MOST_COLUMNS = 1_000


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
        _, columns = _find_header(dict(islice(grid.rows.items(), 10)), sheet)
        required = [column for column in sheet.columns if column.required]
        message = tr(
            "The sheet '{text}' is not read. If it is '{name}', rename it so.", text=grid.name, name=table.name
        )
        names = spellings(sheet.name)
        # One required header, such as Days, is too common to be a sign on its own.
        telling = len(required) > 1 or any(fold(name)[:-1] in fold(grid.name) for name in names)
        if sheet.columns[0] in columns and any(is_slip(grid.name, name) for name in names):
            table.give_up(Place(grid.name), message)
        elif telling and len(columns) > 1 and all(column in columns for column in required):
            table.log.warn(Place(grid.name), message)
    if sheet.required:
        message = tr("The book has no sheet called '{name}'. Add it, or give it back its name.", name=table.name)
        table.give_up(table.place, message)


def _read(table: Table, grid: Grid) -> None:
    rows, sheet = _spread_merges(grid), table.sheet
    table.header_row, columns = _find_header(rows, sheet)
    if not columns:
        if rows:
            _report_no_header(table)
        return
    header = rows[table.header_row]
    # A header merged across several columns heads the first.
    covered = {
        k
        for top, left, bottom, right in grid.merges
        if top <= table.header_row <= bottom
        for k in header
        if left < k <= right
    }
    table.headers = {k: _header_text(header[k]) for k in sorted(header)[:_MOST_COLUMNS] if k not in covered}
    # Cells that repeat their header belong to a header two rows high, or to one repeated further down.
    table.rows = [
        Row(table, index, cells)
        for index, cells in rows.items()
        if index > table.header_row and not _repeats(cells, header)
    ]
    _take_units_row(table, header)
    _find_columns(table, header)
    if (
        len(table.rows) > sheet.most_rows
        and sum(bool(row.filled and not row.name_only) for row in table.rows) > sheet.most_rows
    ):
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
    _report_unread(table, header)
    absent = [column for column in table.sheet.columns if column.name not in table.columns]
    table.found = True
    for column in absent:
        if column.required:
            name = word(column.name)
            message = tr("This sheet has no column '{name}'. Add it to the header row.", name=name)
            table.give_up(
                Place(table.name, table.header_row), log.suggest(message, name, table.other_headers().values())
            )


def _report_unread(table: Table, header: Cells) -> None:
    """Speak up wherever a column that is not read, or a unit beside a number, may have been meant to count."""
    log, declared = table.log, table.sheet.columns
    unused = [column for column in declared if not table.has_data(table.columns.get(column.name, 0))]
    for index, text in table.other_headers().items():
        place = table.header_place(index)
        rivals = [table.columns[each.name] for each in declared if each.name in table.columns and fit(text, each)]
        if isinstance(header[index], ErrorValue | UnsavedFormula):
            log.error(place, tr("This header shows no text. Type the name of the column."))
        elif rivals and any(index in row.cells and rivals[0] not in row.cells for row in table.rows):
            report_twice(table.headers[rivals[0]], place, table.header_place(rivals[0]), log)
        elif table.has_data(index):
            report_lookalike(text, place, unused, log)
    for index in range(min(table.headers), min(max(table.headers) + 2, _MOST_COLUMNS)):
        if index not in table.headers:
            own = sum(row.cells.get(index) not in (None, row.cells.get(index - 1)) for row in table.rows)
            if 2 * own > len(table.rows):
                log.warn(table.header_place(index), tr("This column has no header, so it is not read."))
    for name, index in table.columns.items() if table.units_column() else ():
        if table.fields[name].wanted and not split_header(table.headers[index])[1]:
            message = tr(
                "The column of units is not read. Head this column '{name}', or type units in its cells.",
                name=word(name),
            )
            log.error(table.header_place(index), message)

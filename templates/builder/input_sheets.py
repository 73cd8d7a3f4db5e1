"""The sheets that staff fill in."""

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range
from xlsxwriter.worksheet import Worksheet

from templates.builder import look
from templates.builder.drop_downs import drop_down, help_for
from templates.builder.names import translate
from templates.builder.sources import NOTES, SourceTable
from xlmenu.language import catalogue, current, tr, word
from xlmenu.report import paper
from xlmenu.sheets.cells.declarations import Column
from xlmenu.sheets.schema import HEADCOUNT, RECIPES, SETTING_ROWS

_NUMBERS = ("number", "whole number", "money", "percent")
_NUMBER = re.compile(r"-?[0-9.]+")
_Value = str | float | date | None
_LONG_TABLE = 30
"""A table with more rows gets filter buttons."""
_ROOM_TO_TYPE = 24
"""The width of a column of names that is still empty."""
_SENTENCE_WIDTHS = {"Method": 60, "Food source": 50, "Notes": 40}
"""The same for the columns that imports fill with sentences."""


def write_table(workbook: Workbook, table: SourceTable, tables: Mapping[str, SourceTable]) -> None:
    sheet = _add_sheet(workbook, table)
    last_row, last_column = table.sheet.most_rows, len(table.columns) - 1
    widths = []
    for index, column in enumerate(table.columns):
        values = [_value(column, cell) for cell in table.cells(column.name)]
        style = _style(column)
        if table.sheet is RECIPES and any(each.name == "Method" for each in table.columns):
            style |= {"valign": "top", "text_wrap": column.name == "Method"}
        if table.sheet is HEADCOUNT and column.name == "Days":
            style["num_format"] = "General"  # Excel knows best what a typed date means
        widths.append(_width(table, column, values))
        sheet.set_column(index, index, widths[-1], workbook.add_format(style))
        for row, value in enumerate(values, 1):
            _write(sheet, row, index, value)
        if validation := drop_down(column, table, tables):
            _validate(sheet, 1, last_row, index, validation)
    if (across := paper.pages_wide(widths, paper.LANDSCAPE)) > 1:
        sheet.fit_to_pages(across, 0)
        sheet.repeat_columns(0)
    sheet.ignore_errors({"number_stored_as_text": xl_range(1, 0, last_row, last_column)})
    if len(table.rows) > _LONG_TABLE:
        sheet.autofilter(0, 0, len(table.rows), last_column)
    if table.sheet is RECIPES:
        line = workbook.add_format({"top": 1, "top_color": look.LINE})
        new_dish = {"type": "formula", "criteria": '=AND($A2<>"",$A2<>$A1)', "format": line}
        sheet.conditional_format(1, 0, last_row, last_column, new_dish)


def write_settings(workbook: Workbook, table: SourceTable, tables: Mapping[str, SourceTable]) -> None:
    """Every setting has its row, with its default unless the source gives a value."""
    sheet = _add_sheet(workbook, replace(table, columns=(*table.columns, NOTES)))
    given = dict(zip(table.cells("Setting"), table.cells("Value"), strict=True))
    label, quiet = (workbook.add_format(style | {"indent": 1}) for style in (look.TEXT, look.QUIET))
    for row, setting in enumerate(SETTING_ROWS, 1):
        if setting.name == "Language":
            value = catalogue(current())["language"]["names"][0]
        else:
            value = _value(setting, given.get(setting.name, str(setting.default or "")))
        sheet.write_string(row, 0, word(setting.name), label)
        _write(sheet, row, 1, value, workbook.add_format(_style(setting) | {"align": "left", "indent": 1}))
        sheet.write_string(row, 2, tr(setting.help), quiet)
        _validate(sheet, row, row, 1, drop_down(setting, table, tables) or help_for(setting))
    for index, width in enumerate((24, 16, max(len(tr(setting.help)) for setting in SETTING_ROWS))):
        sheet.set_column(index, index, width)


def _add_sheet(workbook: Workbook, table: SourceTable) -> Worksheet:
    """A sheet with its frozen header, set up to print."""
    sheet = workbook.add_worksheet(word(table.sheet.name))
    sheet.set_row(0, 33)
    for index, column in enumerate(table.columns):
        style = look.REQUIRED_HEADER if column.required else look.OPTIONAL_HEADER
        if column.kind not in _NUMBERS:
            style = style | {"align": "left", "indent": 1}
        else:  # a long table has a filter button at the right of each header
            style = style | {"align": "center" if len(table.rows) > _LONG_TABLE else "right"}
        sheet.write_string(0, index, translate(column.name), workbook.add_format(style))
        _validate(sheet, 0, 0, index, help_for(column))
    sheet.freeze_panes(1, 1)
    sheet.set_paper(9)
    if len(table.columns) > 6 or len(table.rows) <= _LONG_TABLE:
        sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)
    sheet.hide_gridlines(0)
    sheet.set_footer("&L&A&R&P / &N")
    return sheet


def _value(column: Column, cell: str) -> _Value:
    """A cell of the sources as it would be typed. A number with a unit, such as `30 pieces` or `30%`, is text."""
    if not cell:
        return None
    if column.kind == "date":
        return date.fromisoformat(cell)
    return float(cell) if column.kind in _NUMBERS and _NUMBER.fullmatch(cell) else translate(cell)


def _write(sheet: Worksheet, row: int, column: int, value: _Value, style: object = None) -> None:
    (sheet.write_string if isinstance(value, str) else sheet.write)(row, column, value, style)


def _style(column: Column) -> dict[str, Any]:
    if column.kind in _NUMBERS:
        return {"num_format": "#,##0.00" if column.kind == "money" else "General", "align": "right"}
    if column.kind == "date":
        return {"num_format": "yyyy-mm-dd"}
    # As text, or Excel would turn the days 1-5 and a dish called 3/4 into dates.
    return {"num_format": "@", "align": "left", "indent": 1}


def _width(table: SourceTable, column: Column, values: list[_Value]) -> float:
    """Wide enough for the values, and for the header on two lines."""
    if not values and column.name in _SENTENCE_WIDTHS:
        return _SENTENCE_WIDTHS[column.name]
    header = translate(column.name).split()
    halves = min(max(len(" ".join(header[:cut])), len(" ".join(header[cut:]))) for cut in range(len(header)))
    longest = max((len(value) for value in values if isinstance(value, str)), default=0)
    margin = 5 if len(table.rows) > _LONG_TABLE else 4
    least = 8 if column.kind in _NUMBERS else 11 if table.rows else _ROOM_TO_TYPE
    return max(halves + margin, longest * 0.95 + 3.5, least)


def _validate(sheet: Worksheet, first_row: int, last_row: int, column: int, validation: dict[str, Any]) -> None:
    # XlsxWriter only warns, and leaves the validation out, where a text is past one of Excel's limits.
    if sheet.data_validation(first_row, column, last_row, column, validation) < 0:
        raise ValueError(f"{sheet.name}: Excel cannot hold {validation}")

"""Typing an import's values into one of the user's own open sheets."""

import logging
from collections.abc import Collection
from typing import Any

from xlmenu.books.book import CellValues
from xlmenu.books.live.areas import address, rectangles, row_runs
from xlmenu.books.live.blocks import read_block
from xlmenu.books.live.macros import MacroError, Macros
from xlmenu.books.live.values import is_as_written, put
from xlmenu.books.xlsx.addresses import area_of
from xlmenu.kitchen import Place, Problem
from xlmenu.language import number, tr
from xlmenu.pages.grid import Area

log = logging.getLogger(__name__)


def type_values(sheet: Any, values: CellValues, macros: Macros) -> list[Problem]:
    """Returns a warning for each cell that Excel did not take as it was given."""
    # A row at a time: in a filtered list, Excel puts the rows of a larger block in the wrong places.
    for run in row_runs(values):
        put(sheet, run, values)
    _grow_lists(sheet, values, macros)
    found = {at: value for area in rectangles(values) for at, value in read_block(sheet, area).items()}
    return [
        Problem(
            "warning",
            tr(
                "Excel did not keep '{value}' in this cell. Set its format to General and type it in.",
                value=number(value) if isinstance(value, float | int) else value or "",
            ),
            Place(sheet.name, *at),
        )
        for at, value in sorted(values.items())
        if not is_as_written(value, found.get(at))
    ]


def _grow_lists(sheet: Any, typed: Collection[tuple[int, int]], macros: Macros) -> None:
    """Rows and columns typed next to a table or a filter join it. Otherwise sorting would tear its rows apart."""
    for table in sheet.tables:
        area = area_of(table.range.address)
        if not table.show_totals and (grown := _grown(area, typed)) != area:
            table.resize(sheet.range(address(grown)))
    try:
        for area in map(area_of, macros.ask(sheet.name, "filter")):
            if (grown := _grown(area, typed)) != area:
                macros.dress(sheet.name, "filter", areas=[grown])
    except MacroError as error:
        log.warning("Filter left as it was: %r", error)


def _grown(area: Area, typed: Collection[tuple[int, int]]) -> Area:
    top, left, bottom, right = area
    while (top, right + 1) in typed:
        right += 1
    while any((bottom + 1, column) in typed for column in range(left, right + 1)):
        bottom += 1
    return top, left, bottom, right

"""Pages drawn in a scratch workbook, from which their parts are then taken."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, partial
from itertools import product
from operator import itemgetter
from typing import Any

import xlsxwriter

from xlmenu.books.book import starts_at_zero
from xlmenu.books.xlsx.addresses import LAST_COLUMN, LAST_ROW
from xlmenu.books.xlsx.markup import escape, label
from xlmenu.books.xlsx.sheet_data import PageCells, is_plain
from xlmenu.books.xlsx.workbook import Workbook, quoted
from xlmenu.pages.grid import Area
from xlmenu.pages.layout import DATE_FORMAT, Chart, Page, PageCell, Style

_LONGEST_LABEL = 255
_MARGIN_INCHES = 0.5
_SERIES_COLOURS = ("#2F6B4F", "#D9822B", "#3B6EA5", "#A23B52", "#7A6BB0", "#6B6B6B")


def cells_of(page: Page) -> PageCells:
    """As they are stored. Every cell of a merge takes the first one's style, or its border would stop short."""
    cells = {at: _dated(cell) if isinstance(cell.value, date) else cell for at, cell in page.cells.items()}
    for area in _merges(page):
        first = cells.get(area[:2], PageCell())
        cells |= dict.fromkeys(_positions(area), PageCell(None, first.style))
        cells[area[:2]] = first
    return {at: cells[at] for at in sorted(cells) if 1 <= at[0] <= LAST_ROW and 1 <= at[1] <= LAST_COLUMN}


def render(pages: Sequence[tuple[Page, PageCells]], counts_from_1904: bool) -> Workbook:
    """Only samples of the cells are drawn. The splice puts in all of them, with their exact text, and the footer."""
    buffer = io.BytesIO()
    options = {"in_memory": True, "date_1904": counts_from_1904, "nan_inf_to_errors": True}
    with xlsxwriter.Workbook(buffer, options) as scratch:
        formats = cache(partial(_format, scratch))
        for page, cells in pages:
            sheet = scratch.add_worksheet(page.name)
            _lay_out(sheet, page)
            for row, column in _samples(page, cells):
                _write(sheet, row - 1, column - 1, cells[row, column], formats(cells[row, column].style))
            for chart in page.charts:
                _draw(scratch, sheet, page, chart)
            _set_up_printing(sheet, page)
    return Workbook(buffer.getvalue())


def _dated(cell: PageCell) -> PageCell:
    return cell._replace(style=replace(cell.style, number_format=cell.style.number_format or DATE_FORMAT))


def _merges(page: Page) -> list[Area]:
    return [area for area in page.merges if area[:2] != area[2:]]


def _positions(area: Area) -> Iterator[tuple[int, int]]:
    top, left, bottom, right = area
    return product(range(top, bottom + 1), range(left, right + 1))


def _samples(page: Page, cells: PageCells) -> list[tuple[int, int]]:
    """The first cell of each style, the outermost ones, which give the sheet its size, and those that need drawing."""
    if not cells:
        return []
    firsts = {cell.style: at for at, cell in reversed(cells.items())}
    outermost = (min(cells), max(cells), min(cells, key=itemgetter(1)), max(cells, key=itemgetter(1)))
    special = (at for at, cell in cells.items() if cell.link or not is_plain(cell.value))
    plotted = (at for chart in page.charts for at in _positions(chart.data))
    return sorted({*firsts.values(), *outermost, *special, *plotted} & cells.keys())


def _format(scratch: Any, style: Style) -> Any:
    properties = {
        "bold": style.bold,
        "italic": style.italic,
        "font_size": style.size,
        # Neither colour nor font may come from a theme: the user's book has its own, or none.
        "font_color": style.colour or "#000000",
        "bg_color": style.fill,
        "num_format": style.number_format,
        "align": style.align,
        "valign": "vcenter" if style.valign == "center" else style.valign,
        "text_wrap": style.wrap,
        "border": 1 if style.border else None,
        "border_color": style.border,
    }
    return scratch.add_format({"font_scheme": "none"} | {name: value for name, value in properties.items() if value})


def _lay_out(sheet: Any, page: Page) -> None:
    sheet.hide_gridlines(2)
    for column, width in enumerate(page.widths):
        sheet.set_column(column, column, width)
    for row, height in page.heights.items():
        sheet.set_row(row - 1, height)
    for top, left, bottom, right in _merges(page):
        sheet.merge_range(top - 1, left - 1, bottom - 1, right - 1, None)
    if page.tab_colour:
        sheet.set_tab_color(page.tab_colour)
    if any(page.freeze):
        sheet.freeze_panes(*page.freeze)


def _write(sheet: Any, row: int, column: int, cell: PageCell, format: Any) -> None:
    if cell.link:
        sheet.write_url(row, column, f"internal:{quoted(cell.link.sheet)}!{cell.link.cell or 'A1'}", format, "")
    if cell.value is None or cell.value == "":
        sheet.write_blank(row, column, None, format)
    elif isinstance(cell.value, str):
        sheet.write_string(row, column, label(cell.value, _LONGEST_LABEL), format)
    elif isinstance(cell.value, date):
        sheet.write_datetime(row, column, cell.value, format)
    else:
        sheet.write_number(row, column, cell.value, format)


def _draw(scratch: Any, sheet: Any, page: Page, chart: Chart) -> None:
    top, left, bottom, right = (index - 1 for index in chart.data)
    drawing = scratch.add_chart({"type": chart.kind})
    for index, column in enumerate(range(left + 1, right + 1)):
        colour = {"color": _SERIES_COLOURS[index % len(_SERIES_COLOURS)]}
        drawing.add_series(
            {
                "name": [sheet.name, top, column],
                "categories": [sheet.name, top + 1, left, bottom, left],
                "values": [sheet.name, top + 1, column, bottom, column],
            }
            | ({"line": colour} if chart.kind == "line" else {"fill": colour, "gap": 60})
        )
    # XlsxWriter takes a title like `Sale!A1` for a formula, unless an invisible space breaks the pattern.
    title = label(chart.title.replace("!", "!\u200b"), _LONGEST_LABEL)
    drawing.set_title({"name": title, "name_font": {"size": 12}} if title else {"none": True})
    drawing.set_legend({"position": "bottom"} if right - left > 1 else {"none": True})
    values: dict[str, Any] = {
        "num_format": chart.number_format or "General",
        "major_gridlines": {"visible": True, "line": {"color": "#D9D9D9"}},
    }
    if starts_at_zero(chart, page):
        values["min"] = 0
    if chart.kind == "bar":
        drawing.set_x_axis(values | {"label_position": "high"})
        drawing.set_y_axis({"reverse": True})
    else:
        drawing.set_x_axis({"text_axis": True})
        drawing.set_y_axis(values)
    sheet.insert_chart(chart.over[0] - 1, chart.over[1] - 1, drawing, {"description": title})


def _set_up_printing(sheet: Any, page: Page) -> None:
    if page.landscape:
        sheet.set_landscape()
    sheet.fit_to_pages(page.pages_wide, page.pages_tall or 0)
    sheet.set_margins(_MARGIN_INCHES, _MARGIN_INCHES, _MARGIN_INCHES)
    sheet.set_h_pagebreaks([row - 1 for row in page.breaks if row > 1])
    # Only makes room: XlsxWriter would look for pictures in a text such as `R&G`.
    sheet.set_footer("&P")


def footer(page: Page) -> str:
    """`&` starts a code, so it is doubled; and a footer holds 255 characters, codes included."""
    text = label(page.footer, (_LONGEST_LABEL - 15) // (2 if "&" in page.footer else 1)).replace("&", "&&")
    return escape(f"&L{text}&R&P / &N")

"""Builds a page from the top down, making each row tall enough for its text."""

import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise, product
from typing import Any

from xlmenu.kitchen import Place
from xlmenu.pages import styles
from xlmenu.pages.grid import Area
from xlmenu.pages.layout import Page, PageCell, Style
from xlmenu.report import paper

TALLEST_ROW = 409
"""Excel's limit, in points."""
LONGEST_TEXT = 32_767
"""Excel's limit for one cell."""
_EMPTY_ROW = 9.0
_LEADING, _PADDING, _TIGHT_PADDING = 1.3, 4.0, 0.5
"""A line of text is so many times as tall as its type, and a row so many points taller than its lines."""
_NUMBER = (int, float)

Item = PageCell | str | None
"""What goes in a cell of a table: plain text needs no style."""


class Draft:
    """Row 1 is the title and row 2 is kept for the signature."""

    def __init__(self, name: str, widths: Sequence[float], *, tight: bool = False) -> None:
        self.name = name
        self.widths = list(widths)
        self.cells: dict[tuple[int, int], PageCell] = {}
        self.merges: list[Area] = []
        self.blocks: list[int] = []
        """The rows that start a part which is best kept on one printed page."""
        self.own_pages: list[int] = []
        """The rows that start a part which has printed pages to itself. The first shares the title's."""
        self.fitted: Sequence[range] = ()
        self.after_fitted = 1
        self.padding = _TIGHT_PADDING if tight else _PADDING
        self.row = 0
        """The last row written."""
        self.line(name, styles.TITLE)
        self.line("", styles.SIGNATURE)

    def put(self, row: int, column: int, cell: PageCell, *, across: int = 1, down: int = 1) -> None:
        if isinstance(cell.value, str) and not 0 < len(cell.value) <= LONGEST_TEXT:
            cell = cell._replace(value=cell.value[:LONGEST_TEXT] or None)
        if across > 1 or down > 1:
            self.merges.append((row, column, row + down - 1, column + across - 1))
            # The other cells of a merge need the style too, or its border has holes.
            covered = product(range(row, row + down), range(column, column + across))
            self.cells |= dict.fromkeys(covered, PageCell(None, cell.style))
        self.cells[row, column] = cell
        if row + down > self.row:
            self.row = row + down - 1

    def line(self, text: str, style: Style = styles.NOTE) -> None:
        """A sentence across the whole page."""
        self.put(self.row + 1, 1, PageCell(text, style), across=len(self.widths))

    def section(self, title: str) -> None:
        self.skip()
        self.keep_together()
        self.line(title, styles.SECTION)

    def skip(self) -> None:
        self.row += 1

    def keep_together(self) -> None:
        """What follows moves to a new printed page unless it fits on this one."""
        self.blocks.append(self.row + 1)

    def own_page(self) -> None:
        """What follows does not share a printed page with the part before it."""
        self.own_pages.append(self.row + 1)

    def fit_to_pages(self, parts: Sequence[range]) -> None:
        """Of the rows so far only these are printed, and each part shrinks to one page."""
        self.fitted, self.after_fitted = parts, self.row + 1

    def room(self, rows: int, columns: int) -> Area:
        """Empty rows for a chart."""
        self.keep_together()
        self.skip()
        top = self.row + 1
        for row in range(top, top + rows):
            self.put(row, 1, PageCell())
        return top, 1, self.row, columns

    def add(self, items: Iterable[Item], style: Style = styles.TEXT, spans: Sequence[int] = ()) -> None:
        """A row of a table. `spans` are the columns that each of the first items covers."""
        row, column = self.row + 1, 1
        for index, item in enumerate(items):
            across = spans[index] if index < len(spans) else 1
            self.put(row, column, item if isinstance(item, PageCell) else PageCell(item, style), across=across)
            column += across

    def page(
        self,
        landscape: bool | None = False,
        *,
        public: bool = False,
        repeat_rows: tuple[int, int] | None = None,
        **options: Any,
    ) -> Page:
        """The finished page; `options` are further fields of `Page`.

        With `landscape` None, the paper lies the way that prints the fitted parts larger. A `public` sheet is for a
        wall or a supplier: it gets a print area, which keeps the signature off the paper.
        """
        if public and repeat_rows:
            repeat_rows = (1, repeat_rows[1])  # Once it is out of date, every page must say so.
        self._widen_for_figures()
        heights = self._heights()
        # An empty row for typing in gets no height, so that it grows with what is typed. One whose own text wraps
        # keeps its height, since a spreadsheet may fit it to fewer lines than it prints.
        typed = [(row, cell.value) for (row, _), cell in self.cells.items() if cell.style is styles.TYPED]
        two_lines = 2 * styles.TYPED.size * _LEADING
        growing = {row for row, _ in typed if heights[row] < two_lines} - {row for row, value in typed if value}
        scales = self._scales(heights, repeat_rows)
        if landscape is None:
            landscape = scales[paper.LANDSCAPE] >= scales[paper.PORTRAIT]
        size = paper.LANDSCAPE if landscape else paper.PORTRAIT
        scale = min(1.0, scales[size] * options.get("pages_wide", 1))
        printing = self._printing(heights, size[1] / scale - _height(heights, repeat_rows), public)
        return Page(
            self.name,
            {at: self.cells[at] for at in sorted(self.cells)},
            tuple(self.widths),
            {row: height for row, height in heights.items() if row not in growing},
            tuple(self.merges),
            landscape=landscape,
            repeat_rows=repeat_rows,
            footer=self.name,
            **printing,
            **options,
        )

    def printed_scale(self, repeat_rows: tuple[int, int] | None) -> float:
        """How much the fitted parts shrink, with the paper the better way round."""
        return max(self._scales(self._heights(), repeat_rows).values())

    def _scales(self, heights: dict[int, float], repeat_rows: tuple[int, int] | None) -> dict[tuple[int, int], float]:
        tallest = max((_height(heights, (part[0], part[-1])) for part in self.fitted), default=0.0)
        needed = tallest + _height(heights, repeat_rows)
        return {size: paper.scale(self.widths, size, needed) for size in (paper.LANDSCAPE, paper.PORTRAIT)}

    def _printing(self, heights: dict[int, float], room: float, public: bool) -> dict[str, Any]:
        """The fields of `Page` that say what goes on which printed page."""
        rest = range(self.after_fitted if self.fitted else 1, self.row + 1)
        starts = paper.page_starts(heights, rest, self.blocks, set(self.own_pages[1:]), room)
        if not self.fitted:
            return {"breaks": tuple(starts), "print_areas": (self._area(rest),) if public else ()}
        flowing = [range(first, after) for first, after in pairwise([rest.start, *starts, rest.stop]) if first < after]
        return {"print_areas": tuple(map(self._area, (*self.fitted, *flowing))), "pages_tall": 1}

    def _area(self, rows: range) -> Area:
        return rows[0], 1, rows[-1], len(self.widths)

    def _widen_for_figures(self) -> None:
        """A number that does not fit would show as ###."""
        merged = {area[:2] for area in self.merges}
        for (row, column), cell in self.cells.items():
            if isinstance(cell.value, _NUMBER) and (row, column) not in merged:
                shown = cell.style.number_format or ""
                scale = 100 if shown.endswith("%") else 1
                length = len(f"{cell.value * scale:,.0f}") + len(shown.partition(".")[2]) + 1
                self.widths[column - 1] = max(self.widths[column - 1], length * 1.1 + 1)

    def _heights(self) -> dict[int, float]:
        """Spreadsheets do not fit merged cells, and may not fit a row that a program wrote."""
        areas = {area[:2]: area for area in self.merges}
        heights = dict.fromkeys(range(1, self.row + 1), _EMPTY_ROW)
        tall = []
        for at, (value, style, _) in self.cells.items():
            row, column, last_row, last_column = areas.get(at) or at + at
            lines = 1
            if style.wrap and isinstance(value, str):
                lines = _lines(value, sum(self.widths[column - 1 : last_column]), style.size, style.bold)
            needed = lines * style.size * _LEADING + self.padding
            if last_row > row:
                tall.append((range(row, last_row + 1), needed))
            elif needed > heights[row]:
                heights[row] = needed
        # A cell that is merged downwards adds only what its rows still lack.
        for rows, needed in tall:
            lacking = max(0.0, needed - sum(heights[row] for row in rows))
            heights |= {row: heights[row] + lacking / len(rows) for row in rows}
        return {row: min(TALLEST_ROW, round(height, 1)) for row, height in heights.items()}


def _height(heights: dict[int, float], rows: tuple[int, int] | None) -> float:
    return sum(heights[row] for row in range(rows[0], rows[1] + 1)) if rows else 0.0


@lru_cache(maxsize=4096)
def _lines(text: str, width: float, size: float, bold: bool) -> int:
    fit = max(1, int((width - 1) * 11 / size / (1.12 if bold else 1.0)))
    text = text if text.isascii() else "".join(map(_as_wide, text))
    if text.isupper():
        fit = max(1, int(fit * 0.8))
    return sum(1 if len(line) <= fit else len(textwrap.wrap(line, fit)) or 1 for line in text.split("\n"))


def _as_wide(character: str) -> str:
    return "mm" if unicodedata.east_asian_width(character) in "WF" else character


def link(place: Place | None) -> PageCell:
    """A cell that names a place in the book and leads there."""
    return PageCell(address(place), styles.LINK, place)


def address(place: Place | None) -> str:
    return "" if place is None else f"{place.sheet} {place.cell or ''}".rstrip()

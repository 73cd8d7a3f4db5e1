"""The cells of a result sheet, written as text: several times faster than XlsxWriter or a tree would write them."""

import math
from collections.abc import Mapping
from datetime import date
from html import escape as escape_markup

from xlmenu.books import limits
from xlmenu.books.xlsx.addresses import column_letters, position_of
from xlmenu.books.xlsx.markup import LONGEST_TEXT, MAIN, Element, child, escape, local_name, serialize, shorten
from xlmenu.pages.layout import PageCell, Style

PageCells = dict[tuple[int, int], PageCell]
"""In the order of their rows and columns."""


def is_plain(value: object) -> bool:
    """Whether it is written here. A date, and the error for a number that is none, are copied from the drawn sheet."""
    return math.isfinite(value) if isinstance(value, float) else not isinstance(value, date)


def with_cells(root: Element, cells: PageCells, numbers: Mapping[str, str]) -> bytes:
    """A drawn sheet's part, with all its cells in place of the samples. `numbers` maps drawn styles to the book's."""
    data = child(root, "sheetData")
    samples = {position_of(cell.get("r", "")): cell for cell in data.iter(MAIN + "c")}
    heights = {int(row.get("r", "")): _height(row) for row in data}
    styles: dict[Style, str] = {cells[at].style: numbers[cell.get("s", "0")] for at, cell in samples.items()}
    rows: dict[int, list[str]] = {row: [] for row in sorted({*heights, *(row for row, _ in cells)})}
    copied = {at: _copied_ending(sample) for at, sample in samples.items() if not is_plain(cells[at].value)}
    for at, cell in cells.items():
        row, column = at
        ending = copied.get(at) or _plain_ending(cell.value)
        rows[row].append(f'<c r="{column_letters(column)}{row}" s="{styles[cell.style]}"{ending}')
    text = "".join(f'<row r="{row}"{heights.get(row, "")}>{"".join(written)}</row>' for row, written in rows.items())
    # The pair of tags that makes a text inline is not counted against the page.
    limits.check_tags(text.count("<") - text.count("is>"), limits.TREE_TAGS)
    data.clear()
    return serialize(root).replace(b"<sheetData/>", f"<sheetData>{text}</sheetData>".encode())


def _height(row: Element) -> str:
    return "".join(f' {name}="{row.get(name)}"' for name in ("ht", "customHeight") if row.get(name))


def _plain_ending(value: object) -> str:
    """What follows a cell's address and style. Text is inline, so that the book's shared strings need not change."""
    if value is None or value == "":
        return "/>"
    if isinstance(value, str):
        text = escape_markup(escape(shorten(value, LONGEST_TEXT)), quote=False)
        return f' t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    return f"><v>{value:.16G}</v></c>"


def _copied_ending(sample: Element) -> str:
    kind = f' t="{sample.get("t")}"' if sample.get("t") else ""
    inside = "".join(f"<{local_name(each)}>{each.text}</{local_name(each)}>" for each in sample)
    return f"{kind}>{inside}</c>"

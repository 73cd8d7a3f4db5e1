"""The Start sheet: the whole book on one screen."""

from collections.abc import Mapping
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_rowcol_to_cell
from xlsxwriter.worksheet import Worksheet

from templates.builder import look
from templates.builder.sources import Table, Template
from xlmenu.language import tr, word

_PIXELS = (16, 110, 600, 20, 440)
_LABEL, _TEXT, _STEPS = 1, 2, 4
_BUTTON_ROW, _TOP = 3, 5
BUTTONS_AT = xl_rowcol_to_cell(_BUTTON_ROW, _LABEL)
"""The first cell of an empty row, 44 pixels high."""

Line = tuple[str, dict[str, Any]]


class _NeverSelected(Worksheet):  # type: ignore[misc]
    """Excel groups selected tabs, so a selected Start sheet would keep a run from opening the book at the menu."""

    selected = property(lambda self: 0, lambda self, value: None)


def write_start(workbook: Workbook, template: Template, tables: Mapping[str, Table], buttons: bool) -> None:
    sheet = workbook.add_worksheet(word("Start"), _NeverSelected)
    sheet.hide_gridlines(2)
    sheet.set_tab_color(look.GREEN)
    sheet.set_landscape()
    sheet.set_paper(9)
    sheet.fit_to_pages(1, 1)
    for column, width in enumerate(_PIXELS):
        sheet.set_column_pixels(column, column, width)
    for row, height in enumerate((40, 20, 6, 44 if buttons else 2, 6)):
        sheet.set_row_pixels(row, height)

    def write_lines(first_row: int, column: int, lines: list[Line]) -> int:
        for row, (text, style) in enumerate(lines, first_row):
            sheet.write(row, column, text, workbook.add_format(style))
        return first_row + len(lines)

    write_lines(0, _LABEL, [(tr(template.title), look.TITLE), (tr(template.about), look.QUIET)])
    write_lines(_TOP, _LABEL, [(tr("What you fill in"), look.HEADING)])
    row = write_lines(_TOP, _TEXT, [("", look.HEADING), *((tr(t.sheet.help), look.TEXT) for t in tables.values())])
    for link_row, name in enumerate(map(word, tables), _TOP + 1):
        sheet.write_url(link_row, _LABEL, f"internal:'{name}'!A1", workbook.add_format(look.LINK), name)
    write_lines(row + 2, _TEXT, [("", look.HEADING)])
    row = write_lines(row, _LABEL, _results())
    row = max(row, write_lines(_TOP, _STEPS, _with_buttons() if buttons else _with_commands(template)))

    sheet.set_row_pixels(row, 10)
    for note_row, note in enumerate(_notes(), row + 1):
        sheet.merge_range(note_row, _LABEL, note_row, _STEPS, note, workbook.add_format(look.NOTE))
        sheet.set_row_pixels(note_row, 36)


def _results() -> list[Line]:
    return [
        (tr("Click a header to see what goes under it. Columns with a pale header are optional."), look.HINT),
        ("", look.TEXT),
        (tr("What comes back"), look.HEADING),
        (tr("The menu, a summary, each day's nutrients and the shopping list, as new sheets in this book."), look.TEXT),
        (tr("If something needs fixing, a list of problems with a link to each cell."), look.TEXT),
    ]


def _with_commands(template: Template) -> list[Line]:
    book = tr("BOOK.xlsx")
    return [
        (tr("How to plan"), look.HEADING),
        (tr("1. Change prices, dishes or rules."), look.TEXT),
        (tr("2. Save this book and close it."), look.TEXT),
        (tr("3. In a terminal, run this with the book's name:"), look.TEXT),
        (f"python -m xlmenu {book}", look.COMMAND),
        (tr("4. Open the book again to see the menu."), look.TEXT),
        ("", look.TEXT),
        (tr("To see every scenario side by side:"), look.TEXT),
        (f"python -m xlmenu compare {book}", look.COMMAND),
        ("", look.TEXT),
        (tr("For a book with buttons instead:"), look.TEXT),
        (f"python -m xlmenu new menu.xlsm {template.flags}".strip(), look.COMMAND),
    ]


def _with_buttons() -> list[Line]:
    return [
        (tr("How to plan"), look.HEADING),
        (tr("1. Change prices, dishes or rules."), look.TEXT),
        (tr("2. Click Optimize. The bar at the bottom shows the progress."), look.TEXT),
        (tr("3. Read the menu, then save the book."), look.TEXT),
        ("", look.TEXT),
        (tr("If the buttons do nothing"), look.HEADING),
        (tr("Click Enable Content in the yellow bar (Mac: Enable Macros)."), look.TEXT),
        (tr("Windows blocks a book that came by email. Close it, and then:"), look.TEXT),
        (tr("Right-click the file > Properties > tick Unblock > OK."), look.TEXT),
        (tr("Each computer needs the xlmenu set-up, once."), look.TEXT),
        ("", look.TEXT),
        (tr("Without macros, close the book and run:"), look.TEXT),
        (f"python -m xlmenu {tr('BOOK.xlsm')}", look.COMMAND),
    ]


def _notes() -> tuple[str, ...]:
    return (
        tr(
            "This kitchen is an example. Its recipes, prices, colours and allergens are illustrative: a language model "
            "wrote them and no dietitian has reviewed them. Replace them with your own, check allergens against your "
            "suppliers' labels, and set your own limits before anyone is served."
        ),
        tr(
            "Nutrient figures: U.S. Department of Agriculture (USDA), National Nutrient Database for Standard "
            "Reference, Release 28. Method: Guala and Marenco, 'Scheduling weekly menus in a hospital with integer "
            "programming techniques'."
        ),
    )

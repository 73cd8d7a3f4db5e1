"""The example books as files: up to date, easy to fill in, and honest about their data."""

import io
import re
import subprocess
import sys
import zipfile
from functools import cache

import openpyxl
import pytest

from templates.builder import BUTTONS_AT, CHOICE, EMPTY, MONTH, SCHOOL, TEMPLATES, WEEK, WEEK_IN_SPANISH, write_book
from templates.builder.names import names_table, translate
from templates.builder.sources import read_tables
from tests.books.made import findings
from tests.shared import ROOT
from xlmenu.language import current, speaking
from xlmenu.sheets.cells.text import split_names

every_template = pytest.mark.parametrize("template", TEMPLATES, ids=lambda template: template.name)


@cache
def opened(template):
    return openpyxl.load_workbook(template.path)


def built(template, decorate=None):
    target = io.BytesIO()
    write_book(target, template, decorate)
    return target


def checksums(book):
    with zipfile.ZipFile(book) as parts:
        return {part.filename: part.CRC for part in parts.infolist()}


def test_a_wide_sheet_prints_on_two_pages_with_its_names_on_both():
    book = opened(EMPTY)
    printed = {name: (book[name].page_setup.fitToWidth or 1, book[name].print_title_cols) for name in book.sheetnames}
    assert (printed["Ingredients"], printed["Meals"]) == ((2, "$A:$A"), (1, None))


def validation(sheet, header, row=2):
    cell = sheet.cell(row, [cell.value for cell in sheet[1]].index(header) + 1)
    return next(found for found in sheet.data_validations.dataValidation if cell.coordinate in found.sqref)


def start_text(book):
    return " ".join(cell for row in book.worksheets[0].values for cell in row if cell)


@every_template
def test_the_committed_book_is_what_its_sources_build(template):
    # Part by part, since the zip around them differs between systems.
    assert checksums(built(template)) == checksums(template.path), "run: python -m templates.builder"


def test_two_builds_are_the_same_to_the_byte(tmp_path):
    """Another process, so that the order of a set cannot hide."""
    code = "import sys, templates.builder as b; b.write_book(sys.argv[1], b.WEEK_IN_SPANISH)"
    subprocess.run([sys.executable, "-c", code, tmp_path / "other.xlsx"], cwd=ROOT, check=True)
    is_same = (tmp_path / "other.xlsx").read_bytes() == built(WEEK_IN_SPANISH).getvalue()
    assert is_same


@every_template
def test_the_book_passes_the_ooxml_schema_check(template):
    assert findings(template.path) == set()


@every_template
def test_every_header_is_frozen_and_has_help_within_excels_limits(template):
    for sheet in opened(template).worksheets[1:]:
        assert sheet.freeze_panes == "B2"
        for header in sheet[1]:
            assert validation(sheet, header.value, row=1).prompt
        for found in sheet.data_validations.dataValidation:
            assert len(found.promptTitle) <= 32
            assert len(found.prompt) <= 255
            assert len(found.formula1 or "") <= 257  # with its quotes


@every_template
def test_the_start_sheet_fits_a_laptop_screen_and_links_to_every_sheet(template):
    start, *others = opened(template).worksheets
    points = sum(start.row_dimensions[row].height or 15 for row in range(1, start.max_row + 1))
    assert points * 4 / 3 <= 520
    assert sum(column.width * 7 for column in start.column_dimensions.values()) <= 1280
    links = [cell.hyperlink.location for row in start.rows for cell in row if cell.hyperlink]
    assert links == [f"'{sheet.title}'!A1" for sheet in others]


@pytest.mark.parametrize("template", [WEEK, MONTH, SCHOOL, CHOICE], ids=lambda template: template.name)
def test_the_start_sheet_says_where_the_data_comes_from(template):
    for phrase in ("illustrative", "language model", "no dietitian", "USDA"):
        assert phrase in start_text(opened(template))


def test_the_week_warns_against_copying_its_floors():
    assert "floors are for two meals" in start_text(opened(WEEK))


def test_the_empty_book_has_rules_and_steps_but_no_food():
    book = opened(EMPTY)
    assert [book[name].max_row for name in ("Ingredients", "Dishes", "Recipes")] == [1, 1, 1]
    assert min(book[name].max_row for name in ("Meals", "Bounds", "Rules")) > 1
    assert re.findall(r"(\d)\. ", start_text(book)) == list("123456")


def test_only_closed_choices_refuse_what_is_typed():
    book = opened(MONTH)
    assert (
        validation(book["Bounds"], "Per").formula1 == '"dish,meal,day,week average,month average,plan average,'
        'week total,month total,plan total"'
    )
    assert validation(book["Bounds"], "Per").showErrorMessage
    for header in ("Dishes", "Count", "Per", "Meals", "Days", "When", "Diet"):
        offered = validation(book["Rules"], header, row=500)
        assert (offered.type, bool(offered.showErrorMessage)) == ("list", False)
    assert "Ingredients!$A" in validation(book["Recipes"], "Ingredient").formula1


def test_a_range_of_days_is_typed_as_text_so_that_it_cannot_become_a_date():
    rules = opened(WEEK)["Rules"]
    days = next(cell for cell in rules[1] if cell.value == "Days").column
    assert [c.number_format for c in rules.column_dimensions.values() if c.min <= days <= c.max] == ["@"]


def test_a_decorated_book_has_room_for_buttons_and_says_how_to_unblock_them():
    book = openpyxl.load_workbook(built(WEEK, lambda workbook: workbook.add_worksheet("extra")))
    assert book.sheetnames == [*opened(WEEK).sheetnames, "extra"]
    row = book["Start"][BUTTONS_AT].row
    assert not any(cell.value for cell in book["Start"][row])
    assert "Unblock" in start_text(book)
    assert "Unblock" not in start_text(opened(WEEK))


def test_decorating_happens_in_the_books_language():
    seen = []
    built(WEEK_IN_SPANISH, lambda workbook: seen.append(current()))
    assert seen == ["es"]


def test_the_spanish_week_is_spanish_throughout():
    book = opened(WEEK_IN_SPANISH)
    assert book.sheetnames[:6] == ["Inicio", "Ajustes", "Comidas", "Ingredientes", "Platos", "Recetas"]
    assert list(book["Comidas"].values)[1] == ("Almuerzo", "Entrada, Principal + Guarnición o Contundente, Postre", 120)
    assert list(book["Recetas"].values)[:2] == [
        ("Plato", "Ingrediente", "Bruto (g)", "Neto (g)"),
        ("sopa de verduras", "zanahoria", 33.7, 30),
    ]
    assert "ilustrativos" in start_text(book)

    def help_texts(book):
        return {found.prompt for sheet in book for found in sheet.data_validations.dataValidation}

    assert help_texts(book).isdisjoint(help_texts(opened(WEEK)))


def test_a_name_without_a_translation_stops_the_build():
    with speaking("es"), pytest.raises(KeyError, match="haggis"):
        translate("pizza, haggis")


def test_the_names_table_has_no_unused_or_clashing_name():
    tables = [*read_tables(WEEK).values(), *read_tables(EMPTY).values()]
    cells = [cell for table in tables for row in table.rows for cell in row]
    used = {name for cell in cells for name in split_names(cell)} | {c.name for t in tables for c in t.columns}
    names = names_table("es")
    assert set(names) - used == set()
    assert len(set(names.values())) == len(names)

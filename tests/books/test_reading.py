from datetime import datetime

import openpyxl
import pytest
import xlsxwriter

from tests.books.made import NAMESPACE, SHEET, furnished, making, plain, rewrite, with_sheet
from tests.libreoffice import convert
from tests.shared import SHARED, needs_shared
from xlmenu.books import limits
from xlmenu.books.file import FileBook
from xlmenu.pages.grid import ErrorValue, UnsavedFormula


@pytest.fixture
def path(tmp_path):
    return tmp_path / "book.xlsx"


def rows(path):
    return FileBook(path).read()[0].rows


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("><v>1.5E-3</v>", 0.0015),
        ("><f>3/2</f><v>1.5</v>", 1.5),
        ("><f>1-1</f><v>0</v>", 0.0),
        ("><f>3/2</f>", UnsavedFormula()),
        ("><f>3/2</f><v/>", UnsavedFormula()),
        ('><f t="shared" si="0"/>', UnsavedFormula()),
        (' t="str"><f>B1</f>', UnsavedFormula()),
        (' t="str"><f>IF(B1,B1,"")</f><v></v>', None),
        (' t="str"><f>B1</f><v>leek</v>', "leek"),
        (' t="e"><f>1/0</f><v>#DIV/0!</v>', ErrorValue("#DIV/0!")),
        (' t="b"><v>1</v>', True),
        (' t="b"><v>0</v>', False),
        (' t="d"><v>2026-03-02T00:00:00Z</v>', datetime(2026, 3, 2)),
        (' t="s"><v>2</v>', "onion"),
        ("><v>1e999</v>", ErrorValue("#NUM!")),
        ("><v>NaN</v>", ErrorValue("#NUM!")),
        (' t="inlineStr"><is><r><t>red </t></r><r><t>bean</t></r><rPh><t>x</t></rPh></is>', "red bean"),
        (' t="inlineStr"><is><t>a_x000D_b_x005F_x000D_ &amp; _xD83D__xDE00_</t></is>', "a\rb_x000D_ & 😀"),
        (' t="inlineStr"><is><t xml:space="preserve"> 12_x000D_ </t></is>', " 12\r "),
        (' t="inlineStr"><is><t>12</t></is>', "12"),
        (' t="inlineStr"><is><t/></is>', None),
        (">", None),
    ],
)
def test_cell_values(path, cell, value):
    found = FileBook(with_sheet(path, f'<row r="1"><c r="A1"{cell}</c></row>')).read()[0].get(1, 1)
    assert (found, type(found)) == (value, type(value))


@pytest.mark.parametrize(
    ("beside", "found"),
    [
        ('<c r="C1"><f>1+1</f><v>2</v></c>', {3: 2.0}),
        ("<c><v>2</v></c>", {3: 2.0}),
        ('<c s="0" r="D1"><v>2</v></c>', {4: 2.0}),
        (f'<x:c xmlns:x="{NAMESPACE}"><x:v>2</x:v></x:c>', {3: 2.0}),
        ('<!-- <c r="C1"><v>2</v></c> -->', {}),
        ('<?note <c r="C1"><v>2</v></c> ?>', {}),
        ('<other xmlns="urn:other"><c r="C1"><v>2</v></c></other>', {}),
        ('<c r="C1" t="str"><v><![CDATA[<c r="D1"><v>2</v></c>]]></v></c>', {3: '<c r="D1"><v>2</v></c>'}),
    ],
)
def test_a_plain_cell_is_read_alike_whatever_stands_beside_it(path, beside, found):
    assert rows(with_sheet(path, f'<row r="1"><c r="B1"><v>1</v></c>{beside}</row>')) == {1: {2: 1.0} | found}


def test_placeholders_are_not_values(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["=3/2", 0])
        sheet.write_formula("C1", "=3/2", None, 1.5)
        sheet.write_array_formula("A2:B2", "{=A1:B1*2}")
    unsaved = UnsavedFormula()
    assert rows(path) == {1: {1: unsaved, 2: 0.0, 3: 1.5}, 2: {1: unsaved, 2: unsaved}}


def test_a_book_saved_by_openpyxl_has_lost_its_values(path):
    openpyxl.load_workbook(furnished(path)).save(path)
    assert rows(path)[2][2] == UnsavedFormula()


@pytest.mark.parametrize("from_1904", [False, True])
def test_dates(path, from_1904):
    with making(path, date_1904=from_1904) as book:
        sheet = book.add_worksheet()
        for column, code in enumerate([14, "d mmm yyyy", "[$-C0A]dddd;@", "yyyy-mm-dd hh:mm:ss.000"]):
            sheet.write(0, column, datetime(2026, 3, 2, 12, 30), book.add_format({"num_format": code}))
        sheet.write_row("A2", [1e12, -1], book.add_format({"num_format": 14}))
    assert list(rows(path)[1].values()) == [datetime(2026, 3, 2, 12, 30)] * 4
    assert list(rows(path)[2].values()) == [ErrorValue("########")] * 2


@pytest.mark.parametrize(
    ("code", "percent"),
    [(9, True), ("0.0 %", True), ('0"%"', False), (r"0\%", False), ('0 "days"', False), ("[Red]0.0 mg", False)],
)
def test_percentages_and_units(path, code, percent):
    with making(path) as book:
        book.add_worksheet().write("A1", 0.1, book.add_format({"num_format": code}))
    (grid,) = FileBook(path).read()
    assert (grid.get(1, 1), grid.is_percent(1, 1)) == (0.1, percent)


def test_sheets_come_in_tab_order_with_hidden_and_chart_sheets(path):
    with making(path) as book:
        book.add_worksheet("Z").merge_range("B2:C4", "soup")
        chart = book.add_chart({"type": "pie"})
        chart.add_series({"values": "=Z!$A$1:$A$2"})
        book.add_chartsheet("Pie").set_chart(chart)
        book.add_worksheet("A & B").hide()
    assert [(grid.name, grid.rows, grid.merges) for grid in FileBook(path).read()] == [
        ("Z", {2: {2: "soup"}}, ((2, 2, 4, 3),)),
        ("Pie", {}, ()),
        ("A & B", {}, ()),
    ]


@pytest.mark.parametrize("stated", [b"A1", b"A1:XFD1048576", b"nonsense"])
def test_the_stated_range_is_ignored(path, stated):
    last = (b"</sheetData>", b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>')
    rewrite(rewrite(plain(path), {SHEET: (b"A1:B2", stated)}), {SHEET: last})
    assert rows(path) == {1: {1: "Ingredient", 2: "Price"}, 2: {1: "onion", 2: 1.5}}


def test_a_million_formatted_rows_do_not_count_against_the_limits(path, monkeypatch):
    monkeypatch.setattr(limits, "STREAMED_TAGS", 1000)
    merge = '<mergeCells><mergeCell ref="A1:B1"/></mergeCells>'
    with_sheet(path, "<row><c><v>7</v></c><c/></row>" + '<row><c s="0"/></row>' * 1_048_575, merge)
    assert [(grid.rows, grid.merges) for grid in FileBook(path).read()] == [({1: {1: 7}}, ((1, 1, 1, 2),))]


def test_prefixes_missing_addresses_and_disorder(path):
    cells = '<x:row r="5"><x:c r="C5"><x:v>1</x:v></x:c><x:c><x:v>2</x:v></x:c><x:c r="A5"><x:v>3</x:v></x:c></x:row>'
    cells += '<x:row><x:c/><x:c><x:v>4</x:v></x:c></x:row><x:row r="2"><x:c><x:v>5</x:v></x:c></x:row>'
    xml = f'<x:worksheet xmlns:x="{NAMESPACE}"><x:sheetData>{cells}</x:sheetData></x:worksheet>'
    found = rows(rewrite(plain(path), {SHEET: xml.encode("utf-16")}))
    assert [(r, c, found[r][c]) for r in found for c in found[r]] == [
        (2, 1, 5),
        (5, 1, 3),
        (5, 3, 1),
        (5, 4, 2),
        (6, 2, 4),
    ]


def test_the_way_google_sheets_writes(path):
    """Whole numbers with a decimal, and a thousand empty rows."""
    padding = "".join(
        f'<row r="{row}" ht="15.75" customHeight="1"><c r="A{row}" s="0"/></row>' for row in range(2, 1001)
    )
    assert rows(with_sheet(path, f'<row r="1"><c r="A1" s="0"><v>7.0</v></c></row>{padding}')) == {1: {1: 7.0}}


def test_a_book_saved_by_libreoffice(path, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["=3/2", "=1-1", '=IF(1,"","x")', "=1/0", datetime(2026, 3, 2), 0.1, True, "café"])
    book.active["F1"].number_format = "0%"
    book.save(path)
    (grid,) = FileBook(convert([path], "xlsx", tmp_path / "saved")[0]).read()
    assert grid.rows[1] == {1: 1.5, 2: 0, 4: ErrorValue("#DIV/0!"), 5: datetime(2026, 3, 2), 6: 0.1, 7: True, 8: "café"}
    assert grid.is_percent(1, 6)


@needs_shared
@pytest.mark.filterwarnings("ignore:Slicer")
def test_agrees_with_openpyxl_on_a_real_book():
    path = SHARED / "workbooks" / "bike_sales_dashboard.xlsx"
    for grid, sheet in zip(FileBook(path).read(), openpyxl.load_workbook(path, data_only=True), strict=True):
        expected = {
            (cell.row, cell.column): cell.value for row in sheet for cell in row if cell.value not in (None, "")
        }
        assert {(r, c): value for r, row in grid.rows.items() for c, value in row.items()} == expected

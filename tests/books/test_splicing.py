import math
import re
import shutil
from datetime import datetime

import openpyxl
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests.books.made import (
    NAMESPACE,
    SHEET,
    elements,
    findings,
    full_page,
    furnished,
    loose_ends,
    making,
    parts,
    plain,
    rewrite,
    text_page,
    with_macros,
)
from tests.libreoffice import convert
from tests.shared import SHARED, needs_shared
from xlmenu.books.file import FileBook
from xlmenu.kitchen import BookError, Place
from xlmenu.pages.grid import ErrorValue
from xlmenu.pages.layout import Chart, Page, PageCell
from xlmenu.pages.signature import Signature, signature_of, signed

WORKBOOK = "xl/workbook.xml"
MAY_CHANGE = {WORKBOOK, "xl/_rels/workbook.xml.rels", "xl/styles.xml", "[Content_Types].xml", "xl/calcChain.xml"}
REAL_BOOKS = sorted((SHARED / "workbooks").glob("*.xls?"))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "book.xlsx"


def splice_twice(path):
    before, known, loose, grids = parts(path), findings(path), loose_ends(path), FileBook(path).read()
    pages = [full_page(), full_page("Daily nutrients"), text_page("Notes", hidden=True)]
    assert FileBook(path).write(pages, show="Menu") == []
    after = parts(path)
    assert {name for name in before if before[name] != after.get(name)} <= MAY_CHANGE
    assert FileBook(path).read()[:-3] == grids
    assert findings(path) <= known
    assert loose_ends(path) <= loose
    FileBook(path).write(pages, show="Menu")
    assert parts(path) == after


def saved_by_openpyxl(path):
    openpyxl.load_workbook(furnished(path)).save(path)


def with_an_empty_stylesheet(path):
    rewrite(plain(path), {"xl/styles.xml": f'<styleSheet xmlns="{NAMESPACE}"/>'.encode()})


def without_a_stylesheet(path):
    content = parts(plain(path))
    lists = ("[Content_Types].xml", "xl/_rels/workbook.xml.rels")
    changes = {name: re.sub(rb"<[^<]*styles.xml[^>]*>", b"", content[name]) for name in lists}
    rewrite(path, changes | {"xl/styles.xml": None})


def without_a_window(path):
    rewrite(plain(path), {WORKBOOK: re.sub(rb"<bookViews>.*</bookViews>", b"", parts(path)[WORKBOOK])})


MADE_BOOKS = [furnished, saved_by_openpyxl, with_an_empty_stylesheet, without_a_stylesheet, without_a_window]


@pytest.mark.parametrize("make", MADE_BOOKS)
def test_only_what_must_change_does(path, make):
    make(path)
    splice_twice(path)
    assert openpyxl.load_workbook(path)["Menu"]["A2"].fill.fgColor.rgb == "FF1F5C4A"


@needs_shared
@pytest.mark.parametrize("source", REAL_BOOKS, ids=lambda path: path.name)
def test_only_what_must_change_does_in_books_saved_by_excel(tmp_path, source):
    splice_twice(shutil.copyfile(source, tmp_path / source.name))


def test_results_open_in_libreoffice_and_what_it_saves_can_be_spliced(tmp_path):
    books = [shutil.copyfile(source, tmp_path / source.name) for source in REAL_BOOKS]
    for make in MADE_BOOKS:
        books.append(tmp_path / f"{make.__name__}.xlsx")
        make(books[-1])
    for book in books:
        FileBook(book).write([full_page("Result")])
    for saved in convert(books, "xlsx", tmp_path / "saved"):
        assert FileBook(saved).read()[-1].rows[3] == {1: datetime(2026, 3, 2), 2: 1.5}
    splice_twice(tmp_path / "saved" / "furnished.xlsx")


def test_every_field_of_a_page_arrives(path):
    FileBook(furnished(path)).write([full_page(), text_page("Notes", hidden=True)])
    book = openpyxl.load_workbook(path)
    sheet = book["Menu"]
    title, header = sheet["A1"], sheet["A2"]
    assert (title.value, title.font.i, title.font.sz, title.alignment.wrap_text) == ("Crème <&> menu", True, 18, True)
    assert (header.font.b, header.font.color.rgb, header.border.left.color.rgb) == (True, "FFFFFFFF", "FFC5D0CB")
    assert (header.alignment.horizontal, header.alignment.vertical) == ("center", "center")
    assert (sheet["B3"].number_format, sheet["A4"].value) == ('0.000 "kg"', datetime(2026, 3, 3))
    assert (sheet["B5"].value, sheet["B5"].fill.fgColor.rgb) == (None, "FF1F5C4A")
    assert (sheet["A5"].value, sheet["A5"].hyperlink.location) == ("Look here", "'Prices'!B2")
    assert (int(sheet.column_dimensions["A"].width), sheet.row_dimensions[1].height) == (20, 30)
    assert (str(sheet.merged_cells), sheet.freeze_panes, sheet.sheet_view.showGridLines) == ("A1:C1", "B3", False)
    assert (sheet.page_setup.orientation, sheet.page_setup.fitToHeight) == ("landscape", 0)
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert (sheet.print_title_rows, [each.id for each in sheet.row_breaks.brk]) == ("$1:$2", [23])
    assert sheet.oddFooter.left.text == "Fish && chips"
    (chart,) = sheet._charts
    assert (chart.series[0].val.numRef.f, chart.y_axis.numFmt.formatCode) == ("Menu!$B$3:$B$4", "0.00")
    assert (chart.anchor._from.row, chart.anchor._from.col, chart.anchor.to.row, chart.anchor.to.col) == (6, 0, 20, 4)
    assert book["Notes"].sheet_state == "hidden"


@pytest.mark.parametrize(("kind", "value", "lowest"), [("bar", 3.0, ["0"]), ("column", -3.0, []), ("line", 3.0, [])])
def test_bars_start_at_zero_and_axes_need_no_number_format(path, kind, value, lowest):
    cells = {(1, 2): PageCell("Cost"), (2, 1): PageCell("Monday"), (2, 2): PageCell(value)}
    FileBook(plain(path)).write([Page("Menu", cells, charts=(Chart(kind, "", (1, 1, 2, 2), (4, 1, 9, 5)),))])
    assert [each.get("val") for each in elements(path, "xl/charts/chart1.xml", "min")] == lowest
    assert {each.get("formatCode") for each in elements(path, "xl/charts/chart1.xml", "numFmt")} == {"General"}
    assert not findings(path)


def test_dates_follow_a_book_that_counts_from_1904(path):
    with making(path, date_1904=True) as book:
        book.add_worksheet()
    FileBook(path).write([full_page()])
    assert openpyxl.load_workbook(path)["Menu"]["A3"].value == datetime(2026, 3, 2)


@given(st.text(min_size=1))
@example("=1+1")
@example("<r><t>rich</r>")
@example(" a\r\n\x00\x1b[31m\uffff ")
@example("_x000D__x005F_x000D_x000D_")
@example("Sale!A1")
@example("&G&[Picture]" + "&" * 300)
def test_text_stays_text(tmp_path_factory, text):
    path = plain(tmp_path_factory.mktemp("text") / "book.xlsx")
    cells = dict.fromkeys([(1, 2), (2, 1)], PageCell(text)) | {
        (2, 2): PageCell(1.0),
        (3, 1): PageCell(text, link=Place("#a 'b'")),
    }
    chart = Chart("line", text, (1, 1, 2, 2), (5, 1, 9, 3))
    FileBook(path).write([Page("It's & <so>", cells, charts=(chart,), footer=text, repeat_rows=(1, 1))])
    assert FileBook(path).read()[1].rows == {1: {2: text}, 2: {1: text, 2: 1.0}, 3: {1: text}}
    assert [each.text for each in elements(path, "xl/charts/chart1.xml", "f")] == [
        f"'It''s & <so>'!{cell}" for cell in ("$B$1", "$A$2", "$B$2")
    ]
    assert elements(path, "xl/worksheets/sheet2.xml", "hyperlink")[0].get("location") == "'#a ''b'''!A1"
    footer = elements(path, "xl/worksheets/sheet2.xml", "oddFooter")[0].text
    assert [code for code in re.findall("&.", footer) if code != "&&"] == ["&L", "&R", "&P", "&N"]
    assert len(footer) <= 255


def test_text_that_excel_cannot_hold_is_cut_or_mended(path):
    FileBook(plain(path)).write([text_page("Long", "😀" * 20_000), text_page("Broken", "a\ud800b")])
    assert [grid.get(1, 1) for grid in FileBook(path).read()[1:]] == ["😀" * 16_383 + "…", "a?b"]


def test_numbers_that_are_none_show_as_errors_beside_the_others(path):
    plain(path)
    values = [1.5, math.nan, math.inf, -2e-20, 7, datetime(2024, 3, 4), "<a> & b"]
    FileBook(path).write([Page("Figures", {(2, k): PageCell(value) for k, value in enumerate(values, 2)})])
    errors = {3: ErrorValue("#NUM!"), 4: ErrorValue("#DIV/0!")}
    assert FileBook(path).read()[-1].rows == {2: dict(enumerate(values, 2)) | errors}
    assert openpyxl.load_workbook(path, read_only=True)["Figures"].calculate_dimension() == "B2:H2"


def test_a_shorter_page_leaves_nothing_of_the_longer(path):
    FileBook(furnished(path)).write([full_page()])
    FileBook(path).write([text_page("MENU")])
    grid = FileBook(path).read()[1]
    assert (grid.name, grid.rows, grid.merges) == ("MENU", {1: {1: "text"}}, ())
    assert [name for name in parts(path) if "charts/" in name] == ["xl/charts/chart1.xml"]
    assert [name.get("name") for name in elements(path, WORKBOOK, "definedName")] == ["Onion"]
    assert not loose_ends(path)


def test_removing_a_sheet_keeps_the_names_and_the_front_tab_of_the_others(path):
    with making(path) as book:
        for name in ("First", "Problems", "Last"):
            sheet = book.add_worksheet(name)
            sheet.print_area("A1:B2")
            sheet.write_comment("A1", name)
        sheet.activate()
        sheet.set_first_sheet()
    FileBook(path).write([], remove=["problems", "Not there"])
    book = openpyxl.load_workbook(path)
    assert (book.sheetnames, book.active.title) == (["First", "Last"], "Last")
    names = [(name.get("localSheetId"), name.text) for name in elements(path, WORKBOOK, "definedName")]
    assert names == [("0", "First!$A$1:$B$2"), ("1", "Last!$A$1:$B$2")]
    assert not loose_ends(path) | findings(path)


@pytest.mark.parametrize(
    "refer",
    [
        lambda book, sheet: sheet.write_formula("A2", "='My plan'!B3*2", None, 3),
        lambda book, sheet: book.define_name("Total", "='My plan'!$B$3"),
        lambda book, sheet: sheet.data_validation("A2", {"validate": "list", "source": "='My plan'!$A$1:$A$3"}),
    ],
)
def test_a_sheet_that_the_user_refers_to_is_emptied_and_comes_back(path, refer):
    with making(path) as book:
        sheet = book.add_worksheet("Mine")
        sheet.write_formula("A1", "=1-1", None, 0)
        book.add_worksheet("My plan")
        refer(book, sheet)
    mine, signature = parts(path)[SHEET], Signature("menu", "0" * 8)
    page = signed(full_page(), "My plan", signature)
    FileBook(path).write([page])
    FileBook(path).write([], remove=["My plan"])
    own, emptied = FileBook(path).read()
    assert (signature_of(emptied), len(emptied.rows)) == (signature, 1)
    assert openpyxl.load_workbook(path)["My plan"].sheet_state == "hidden"
    assert own.get(1, 1) == 0, "asking for a calculation must not turn real zeros into placeholders"
    FileBook(path).write([page])
    book = openpyxl.load_workbook(path)
    assert (book["My plan"].sheet_state, book.calculation.fullCalcOnLoad, parts(path)[SHEET]) == ("visible", True, mine)


def test_no_calculation_is_asked_for_without_need(path):
    FileBook(furnished(path)).write([full_page()])
    assert b"fullCalcOnLoad" not in parts(path)[WORKBOOK]


def test_sheets_keep_the_names_that_macros_know_them_by(tmp_path):
    path = with_macros(tmp_path / "book.xlsm")
    FileBook(path).write([full_page("Old"), text_page("New")])
    FileBook(path).write([], remove=["Old", "New"])
    book = openpyxl.load_workbook(path)
    assert [(sheet.sheet_properties.codeName, sheet.sheet_state) for sheet in book] == [
        ("Sheet1", "visible"),
        ("Sheet2", "hidden"),
    ]
    assert parts(path)["xl/vbaProject.bin"] == b"a VBA project"


def test_the_front_tab_moves_only_where_excel_would_not_group_two_sheets(path):
    def front(**options):
        FileBook(path).write([text_page(options["show"])], **options)
        return openpyxl.load_workbook(path).active.title

    plain(path)
    assert front(show="Menu") == "Prices"
    rewrite(path, {SHEET: (b'tabSelected="1" ', b"")})
    assert front(show="Problems") == "Problems"
    assert front(show="Menu", remove=["Problems"]) == "Menu"


def test_a_chart_sheet_is_never_replaced(path):
    with making(path) as book:
        book.add_worksheet("Data")
        chart = book.add_chart({"type": "pie"})
        chart.add_series({"values": "=Data!$A$1:$A$2"})
        book.add_chartsheet("Menu").set_chart(chart)
    with pytest.raises(BookError, match="Rename your chart sheet"):
        FileBook(path).write([full_page()])


def test_the_calculation_chain_goes_since_it_may_list_a_formula_of_a_replaced_sheet(path):
    chain = f'<calcChain xmlns="{NAMESPACE}"><c r="B2" i="1"/></calcChain>'
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/calcChain"
    relation = f'<Relationship Id="rId99" Type="{kind}" Target="calcChain.xml"/></Relationships>'
    override = '<Override PartName="/xl/calcChain.xml" ContentType="application/xml"/></Types>'
    changes = {
        "xl/calcChain.xml": chain.encode(),
        "xl/_rels/workbook.xml.rels": (b"</Relationships>", relation.encode()),
        "[Content_Types].xml": (b"</Types>", override.encode()),
    }
    FileBook(rewrite(furnished(path), changes)).write([text_page("Menu")])
    assert [name for name, data in parts(path).items() if b"calcChain" in name.encode() + data] == []


@pytest.mark.parametrize("formula", ['=INDIRECT(A1&"!B3")', '=indirect(A1&"!B3")'])
def test_a_formula_that_computes_its_reference_may_read_a_result_so_the_book_calculates_on_opening(path, formula):
    with making(path) as book:
        book.add_worksheet("Mine").write_formula("A2", formula, None, 3)
    FileBook(path).write([text_page("Menu")])
    assert b'fullCalcOnLoad="true"' in parts(path)[WORKBOOK]


def test_the_sheet_that_such_a_formula_names_is_not_deleted(path):
    with making(path) as book:
        sheet = book.add_worksheet("Mine")
        sheet.write_formula("A2", '=INDIRECT("Old!B3")', None, 3)
        book.add_worksheet("Old")
    FileBook(path).write([], remove=["Old"])
    assert [grid.name for grid in FileBook(path).read()] == ["Mine", "Old"]

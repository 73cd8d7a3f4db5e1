import pytest

from xlmenu.pages import styles
from xlmenu.pages.layout import PageCell
from xlmenu.report.draft import Draft
from xlmenu.report.figures import figure
from xlmenu.report.paper import page_starts


def test_cells_grow_to_fit_their_contents():
    draft = Draft("Sheet", [20, 8])
    draft.add(["pie", figure(1)])
    draft.add(["Chicken, broilers or fryers, dark meat, drumstick, meat only, cooked", figure(123_456_789)])
    page = draft.page()
    assert page.widths[1] > len("123,456,789.00")
    assert page.heights[4] > 3 * page.heights[3]


def test_a_block_that_would_be_cut_starts_a_printed_page():
    draft = Draft("Sheet", [20])
    for title in ("first", "second", "third"):
        draft.section(title)
        for _ in range(14):
            draft.add(["line"])
    page = draft.page()
    assert [page.cells[row, 1].value for row in page.breaks] == ["third"]


@pytest.mark.parametrize(("rows", "starts"), [(10, []), (11, [7]), (15, [11]), (21, [11, 17])])
def test_a_long_table_leaves_no_row_alone_on_its_last_page(rows, starts):
    assert page_starts(dict.fromkeys(range(1, 30), 10), range(1, rows + 1), (), (), room=100) == starts


def test_a_row_for_typing_in_grows_unless_its_own_text_wraps():
    draft = Draft("Changes", [25, 9])
    for dish in ("apple", "creme caramel with vanilla cookies"):
        draft.add([dish, PageCell(None, styles.TYPED)])
    heights = draft.page().heights
    assert draft.row - 1 not in heights
    assert heights[draft.row] > 2 * styles.TEXT.size

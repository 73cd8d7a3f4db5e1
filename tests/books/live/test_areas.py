from hypothesis import given
from hypothesis import strategies as st

from xlmenu.books.live.areas import rectangles


@given(st.sets(st.tuples(st.integers(1, 6), st.integers(1, 6))))
def test_rectangles_cover_each_cell_once(cells):
    covered = [
        (row, column)
        for top, left, bottom, right in rectangles(cells)
        for row in range(top, bottom + 1)
        for column in range(left, right + 1)
    ]
    assert sorted(covered) == sorted(cells)


def test_a_table_is_one_rectangle():
    assert rectangles((row, column) for row in range(3, 500) for column in range(2, 9)) == [(3, 2, 499, 8)]

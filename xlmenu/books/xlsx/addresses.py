"""Addresses such as `B2` and `$B$2:$C$5`. What is no address raises `ValueError`.

openpyxl has the like, but takes longer to import than a week's book takes to read.
"""

import re
from functools import cache
from string import ascii_uppercase, digits

from xlmenu.pages.grid import Area

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
_LETTERS = re.compile("[A-Za-z]{1,3}")
_CORNER = rf"\$?({_LETTERS.pattern})?\$?(\d+)?"
_REFERENCE = re.compile(rf"{_CORNER}(?:(:){_CORNER})?")


@cache
def column_letters(column: int) -> str:
    if column < 1:
        raise ValueError(f"There is no column {column}.")
    before, last = divmod(column - 1, len(ascii_uppercase))
    return (column_letters(before) if before else "") + ascii_uppercase[last]


@cache
def column_number(letters: str) -> int:
    if not _LETTERS.fullmatch(letters):
        raise ValueError(f"There is no column '{letters}'.")
    column = 0
    for letter in letters.upper():
        column = column * len(ascii_uppercase) + ascii_uppercase.index(letter) + 1
    return column


def position_of(address: str) -> tuple[int, int]:
    letters = address.rstrip(digits)
    return int(address[len(letters) :]), column_number(letters)


def area_of(reference: str) -> Area:
    """`B2:C5`, `B2`, `B:C` or `2:5`."""
    match = _REFERENCE.fullmatch(reference)
    if match is None:
        raise ValueError(f"'{reference}' is no reference.")
    left, top, colon, right, bottom = match.groups()
    if not colon:
        right, bottom = left, top
    elif not (left or top) or (bool(left), bool(top)) != (bool(right), bool(bottom)):
        raise ValueError(f"The corners of '{reference}' do not match.")
    rows = sorted((int(top or 0) or 1, int(bottom or 0) or LAST_ROW))
    columns = sorted(map(column_number, (left, right))) if left else (1, LAST_COLUMN)
    return rows[0], columns[0], rows[1], columns[1]


def reference_to(area: Area) -> str:
    top, left, bottom, right = area
    return f"{column_letters(left)}{top}:{column_letters(right)}{bottom}"


def absolute_reference_to(area: Area) -> str:
    top, left, bottom, right = area
    return f"${column_letters(left)}${top}:${column_letters(right)}${bottom}"

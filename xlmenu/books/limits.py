"""How big a file may be. Each limit is far above a real kitchen's book, and bounds the memory and time of a run."""

from xlmenu.kitchen import BookError
from xlmenu.language import number, tr

MEGABYTE = 1_000_000
FILE_BYTES = 50 * MEGABYTE
UNZIPPED_BYTES = 250 * MEGABYTE
PARTS = 10_000
ROWS = 200_000
"""Filled rows on one sheet."""
CELLS = 2_000_000
"""Filled cells in one book."""
STREAMED_TAGS = 12_000_000
"""XML tags in all the sheets together. Cells that are formatted but empty count here."""
TREE_TAGS = 1_000_000
"""XML tags in a part that is held in memory as a tree."""


def check_file(size: int) -> None:
    if size > FILE_BYTES:
        raise BookError(
            tr(
                "The file is larger than {limit} MB. Remove pictures or sheets that are not needed.",
                limit=number(FILE_BYTES / MEGABYTE),
            )
        )


def check_unzipped(size: int, parts: int) -> None:
    if size > UNZIPPED_BYTES or parts > PARTS:
        raise BookError(
            tr(
                "The workbook unpacks to more than {limit} MB or {parts} parts. "
                "Copy the sheets that are needed into a new workbook.",
                limit=number(UNZIPPED_BYTES / MEGABYTE),
                parts=number(PARTS),
            )
        )


def check_rows(rows: int, sheet: str) -> None:
    if rows > ROWS:
        raise BookError(
            tr(
                "The sheet '{sheet}' has more than {limit} filled rows. Move the rows that are not needed elsewhere.",
                sheet=sheet,
                limit=number(ROWS),
            )
        )


def check_cells(cells: int) -> None:
    if cells > CELLS:
        raise BookError(
            tr(
                "The file has more than {limit} filled cells. Move the data that is not needed elsewhere.",
                limit=number(CELLS),
            )
        )


def check_tags(tags: int, limit: int) -> None:
    if tags > limit:
        raise BookError(
            tr(
                "The workbook has too many formatted cells or styles. "
                "Delete the empty rows and columns around its tables, or copy the tables into a new workbook."
            )
        )

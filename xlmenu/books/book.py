"""What a file and a live Excel book both offer."""

from collections.abc import Sequence
from typing import Protocol

from xlmenu.books.grid import Grid
from xlmenu.kitchen import Problem
from xlmenu.report.layout import Page


class Book(Protocol):
    """Both methods raise `BookError` when they cannot do their job."""

    def read(self) -> Sequence[Grid]:
        """Every worksheet, hidden ones too, in tab order."""

    def write(self, pages: Sequence[Page], remove: Sequence[str] = (), show: str | None = None) -> Sequence[Problem]:
        """Replace or add the pages, delete the sheets in `remove`, and leave the book open at `show`.

        The caller has made sure that none of these sheets is the user's own. Returns what the user should be
        told, such as that the result was saved beside a book that is open in Excel.
        """

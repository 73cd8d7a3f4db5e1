"""Calls to the macros in the book (macro/MenuSheets.bas and macro/MenuButtons.bas).

They do what xlwings lacks, or does differently on Windows and macOS, or in each of Excel's languages.
"""

from collections.abc import Sequence
from typing import Any

from xlmenu.books.grid import Area
from xlmenu.books.live.areas import address
from xlmenu.books.xlsx.workbook import quoted

A1: Area = (1, 1, 1, 1)
AREAS_PER_CALL = 12
"""Keeps the list within the 255 characters that Excel takes wherever it takes text."""


class MacroError(Exception):
    """Excel refused what a macro asked of it."""


class Macros:
    def __init__(self, book: Any) -> None:
        self._app = book.app
        # xlwings' own Book.macro breaks on a name such as "Ann's menu.xlsm".
        self._book = quoted(book.name)

    def ask(self, sheet: str, question: str, area: Area = A1) -> list[str]:
        return self._answer("MenuSheets.AskSheet", sheet, address(area), question)

    def dress(self, sheet: str, look: str, setting: object = "", areas: Sequence[Area] = (A1,)) -> None:
        for start in range(0, len(areas), AREAS_PER_CALL):
            addresses = ",".join(address(area) for area in areas[start : start + AREAS_PER_CALL])
            self._answer("MenuSheets.DressSheet", sheet, addresses, look, str(setting))

    def finish(self, sentence: str) -> None:
        """Give Excel back to the user, with a message box unless the sentence is empty."""
        self._run("MenuButtons.Finish", sentence)

    def _run(self, macro: str, *arguments: str) -> object:
        return self._app.macro(f"{self._book}!{macro}")(*arguments)

    def _answer(self, macro: str, *arguments: str) -> list[str]:
        answer = str(self._run(macro, *arguments))
        if not answer.endswith("|ok"):
            raise MacroError(f"{macro}{arguments}: {answer}")
        return [part for part in answer.split("|")[:-1] if part]

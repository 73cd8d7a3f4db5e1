"""Which formulas read which cells. In doubt, a formula is taken to read every cell."""

import re
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.formula.translate import Translator, TranslatorError

from xlmenu.books.xlsx.addresses import area_of
from xlmenu.books.xlsx.markup import MAIN, Element, unescape
from xlmenu.books.xlsx.workbook import Workbook
from xlmenu.pages.grid import Area

Range = tuple[str, Area]
"""A sheet's name in lower case, and cells on it."""

_ADDRESS = re.compile(r"\$?[a-z]{1,3}\$?\d+(:\$?[a-z]{1,3}\$?\d+)?|\$?[a-z]{1,3}:\$?[a-z]{1,3}|\$?\d+:\$?\d+")
_RELATIVE = re.compile(r"(^|:)[^$]|[a-z]\d")
_COMPUTES_RANGE = re.compile(r"indirect\(|offset\(|anchorarray\(|:")


class _UnknownError(Exception):
    """Only calculating the formula would tell which cells it reads."""


@dataclass(frozen=True)
class Formula:
    sheet: str
    fills: Area
    """Its own cell, or all the cells of an array formula."""
    text: str | None
    """None where the cell does not say what it calculates, as in a data table."""


def formulas_on(sheet: str, root: Element) -> Iterator[Formula]:
    """Every cell of `root` must have its address."""
    shared: dict[str | None, Translator] = {}
    for cell in root.iter(MAIN + "c"):
        formula = cell.find(MAIN + "f")
        if formula is None:
            continue
        address, kind, text = cell.get("r", ""), formula.get("t"), formula.text and "=" + formula.text
        try:
            # A formula that was filled down is written out only in its first cell.
            if kind == "shared" and text:
                shared[formula.get("si")] = Translator(text, address)
            elif kind == "shared":
                text = shared[formula.get("si")].translate_formula(address)
        except (KeyError, IndexError, TokenizerError, TranslatorError):
            text = None
        yield Formula(sheet, area_of(formula.get("ref", address) if kind in ("array", "dataTable") else address), text)


def dependents(workbook: Workbook, formulas: Iterable[Formula], changed: Iterable[Range]) -> list[Formula]:
    """The formulas whose result may differ once these cells change, directly or through other formulas."""
    names, stale = _Names(workbook), _StaleCells()
    for cells in changed:
        stale.add(cells)
    waiting = [(formula, names.read_by(formula)) for formula in formulas]
    found: list[Formula] = []
    while True:
        unaffected: list[tuple[Formula, list[Range] | None]] = []
        for formula, reads in waiting:
            if reads is None or any(map(stale.touches, reads)):
                found.append(formula)
                stale.add((formula.sheet.lower(), formula.fills))
            else:
                unaffected.append((formula, reads))
        if len(unaffected) == len(waiting):
            return found
        # Each pass runs the other way, since a chain of formulas may lead up a column as well as down.
        waiting = unaffected[::-1]


class _StaleCells:
    def __init__(self) -> None:
        self._rows: dict[str, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))

    def add(self, cells: Range) -> None:
        sheet, (top, left, bottom, right) = cells
        for column in range(left, right + 1):
            for row in range(top, bottom + 1):
                insort(self._rows[sheet][column], row)

    def touches(self, cells: Range) -> bool:
        sheet, (top, left, bottom, right) = cells
        return any(
            left <= column <= right and bisect_left(rows, top) < bisect_left(rows, bottom + 1)
            for column, rows in self._rows[sheet].items()
        )


class _Names:
    """Turns the addresses, defined names and table columns in a formula into ranges."""

    def __init__(self, workbook: Workbook) -> None:
        self._defined: dict[str, list[str]] = defaultdict(list)
        for name in workbook.defined_names():
            self._defined[name.get("name", "").lower()].append(f"={name.text or ''}")
        self._tables: dict[str, tuple[str, Element]] = {}
        for sheet in workbook.sheets:
            for part in workbook.package.related(sheet.part, "table"):
                table = workbook.package.tree(part)
                self._tables[table.get("displayName", "").lower()] = sheet.name.lower(), table

    def read_by(self, formula: Formula) -> list[Range] | None:
        try:
            return None if formula.text is None else list(self._ranges(formula.text, formula.sheet.lower(), ()))
        except (_UnknownError, TokenizerError, IndexError, ValueError):
            return None

    def _ranges(self, text: str, sheet: str, within: tuple[str, ...]) -> Iterator[Range]:
        """`within` are the defined names that led here."""
        for token in Tokenizer(text).items:
            value = token.value.lower()
            if token.type == Token.FUNC and (_COMPUTES_RANGE.search(value) or value[:-1] in self._defined):
                raise _UnknownError
            if token.subtype == Token.RANGE and not value.startswith("_xlpm."):
                yield from self._operand(value, sheet, within)

    def _operand(self, text: str, own_sheet: str, within: tuple[str, ...]) -> Iterator[Range]:
        table, _, columns = text.partition("[")
        if table in self._tables:
            yield self._table_range(table, columns)
            return
        sheet, _, name = text.rpartition("!")
        if ":" in sheet:  # Several sheets, or a range with a sheet's name at each end.
            raise _UnknownError
        if _ADDRESS.fullmatch(name) and not (within and _RELATIVE.search(name)):
            yield sheet.removeprefix("'").removesuffix("'").replace("''", "'") or own_sheet, area_of(name)
        elif name in self._defined and name not in within:
            for meaning in self._defined[name]:
                yield from self._ranges(meaning, own_sheet, (*within, name))
        else:
            raise _UnknownError

    def _table_range(self, name: str, columns: str) -> Range:
        sheet, table = self._tables[name]
        top, left, bottom, right = area_of(table.get("ref", ""))
        headers = [unescape(column.get("name", "")).lower() for column in table.iter(MAIN + "tableColumn")]
        named = [text for text in re.split(r"[\[\]]", columns) if text.strip(",: ") and not text.startswith("#")]
        if named and all(text in headers for text in named):
            left, right = left + min(map(headers.index, named)), left + max(map(headers.index, named))
        return sheet, (top, left, bottom, right)

"""Type one food's figures into an ingredient's row."""

import math
from collections.abc import Sequence
from decimal import Decimal

from xlmenu.importing.foods.headers import TableColumn
from xlmenu.importing.foods.mapping import Feed
from xlmenu.importing.foods.nutrients import EQUIVALENTS
from xlmenu.importing.foods.table import FoodTable, TableFood
from xlmenu.importing.ledger import Ledger
from xlmenu.jobs.sheet_edits import Typed, rounded
from xlmenu.language import number, tr
from xlmenu.pages.grid import Value
from xlmenu.sheets.cells.log import UnreadableError
from xlmenu.sheets.cells.numbers import Amount
from xlmenu.sheets.cells.tables import Row
from xlmenu.sheets.cells.text import quoted


class Filler:
    def __init__(self, ledger: Ledger, table: FoodTable, feeds: Sequence[Feed], *, overwrite: bool) -> None:
        self._ledger, self._table, self._feeds, self._overwrite = ledger, table, feeds, overwrite
        self._grams = {row: _grams(row) for row in ledger.ingredients.values()}

    def has_gaps(self, row: Row) -> bool:
        return self._overwrite or any(feed.column not in row.cells for feed in self._feeds)

    def is_empty(self, row: Row) -> bool:
        return not any(feed.column in row.cells for feed in self._feeds)

    def fill(self, row: Row, food: TableFood) -> bool:
        """Returns whether any figure was typed."""
        missing, is_changed = [], False
        faults: dict[str, list[Feed]] = {}
        for feed in self._feeds:
            before = row.cells.get(feed.column)
            try:
                found = self._figure(row, feed.wanted, feed.sources, food)
            except UnreadableError as error:
                faults.setdefault(str(error), []).append(feed)
                continue
            is_open = before is None or self._overwrite or self._is_formers(row, feed, food)
            if found is None:
                missing += [feed] if is_open else []
            elif is_open and not _same(before, found[0]):
                is_changed |= self._ledger.change(row, feed.column, *found)
            elif not _same(before, found[0]):
                self._ledger.keep(row, feed.column, *found)
        for reason, feeds in faults.items():
            message = tr(
                "The table's figure for {nutrients} in '{food}' was not used. {reason}",
                nutrients=_labels(feeds),
                food=food.name,
                reason=reason,
            )
            self._ledger.log.warn(self._ledger.edits.place(row.index, feeds[0].column), message)
        if missing:
            message = tr(
                "For '{food}', {table} gives no figure for {nutrients}, which is not 0. Nothing was typed there.",
                table=self._table.name,
                nutrients=_labels(missing),
                food=food.name,
            )
            self._ledger.log.warn(self._ledger.edits.place(row.index, missing[0].column), message)
        return is_changed

    def _is_formers(self, row: Row, feed: Feed, food: TableFood) -> bool:
        """Whether the cell holds what was imported from a column that the user has since replaced."""
        try:
            found = self._figure(row, feed.wanted, [feed.former] if feed.former else [], food)
        except UnreadableError:
            return False
        return found is not None and _same(row.cells.get(feed.column), found[0])

    def _figure(
        self, row: Row, wanted: TableColumn, sources: Sequence[TableColumn], food: TableFood
    ) -> tuple[Typed, str] | None:
        """The value for the cell, and a note of where it is from."""
        grams = wanted.basis.size if wanted.basis else self._grams[row]
        for source in sources:
            if amount := food.per_gram(source):
                factor = EQUIVALENTS.get((source.nutrient or "", wanted.nutrient or ""), 1.0)
                note = f"{food.name}: {source.label}" + (f" × {number(factor)}" if factor != 1 else "")
                note += f" − {source.less}" if source.less else f" + {source.plus}" if source.plus else ""
                return _typed(amount, factor * grams / (wanted.unit.size if wanted.unit else 1)), note
        return None


def _grams(row: Row) -> float:
    """The weight that the row's nutrients are for."""
    return row["Per (g)"].weight() or row["Per (g)"].default


def _labels(feeds: Sequence[Feed]) -> str:
    return quoted((feed.wanted.label for feed in feeds), most=20)


def _typed(amount: Amount, scale: float) -> Typed:
    """A trace and a limit stay what they are, in spellings that the Ingredients sheet reads."""
    value = rounded(amount.value * scale)
    if not amount.below:
        return value
    digits = f"{Decimal(f'{value:.6g}'):f}"
    # 1.250 could be taken for a thousand.
    return "<" + digits + "0" * (value >= 1 and digits[-4:-3] == ".") if value else "Tr"


def _same(before: Value | None, value: Typed) -> bool:
    if isinstance(before, float) and isinstance(value, float):
        return math.isclose(before, value, rel_tol=1e-9)
    return before == value

"""A food composition table, understood by its headers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from xlmenu.importing.blocks import Block
from xlmenu.importing.foods.headers import TableColumn
from xlmenu.importing.foods.nutrients import AVAILABLE_CARBOHYDRATE, CARBOHYDRATE, EQUIVALENTS, WORDS
from xlmenu.importing.foods.part import TablePart
from xlmenu.importing.texts import code_key
from xlmenu.language import tr
from xlmenu.sheets.cells.headers import header_key
from xlmenu.sheets.cells.log import UnreadableError
from xlmenu.sheets.cells.numbers import Amount
from xlmenu.sheets.cells.text import any_of, fold, words_of

SR28 = "USDA SR28"


@dataclass(eq=False)
class TableFood:
    code: str
    name: str
    rows: list[tuple[TablePart, int]] = field(default_factory=list)
    """A table may spread a food over several sheets, or list it twice."""
    shares_code: bool = False
    """Another food has the same code."""

    def per_gram(self, column: TableColumn) -> Amount | None:
        """The figure of a column, at size 1 of its measure. None if it was not measured. Raises `UnreadableError`."""
        whole = self._per_gram(column.label)
        if whole is None or not (column.less or column.plus):
            return whole
        part = self._per_gram(column.less or column.plus)
        if part is None or part.below:
            return part and whole
        return whole._replace(value=max(0.0, whole.value + (part.value if column.plus else -part.value)))

    def _per_gram(self, label: str) -> Amount | None:
        amounts, unweighed = set(), []
        for part, row in self.rows:
            column = part.column(label)
            if column is None or not part.is_measured(row, column):
                continue
            try:
                grams = part.grams(row, column)
            except UnreadableError as error:
                unweighed.append(error)  # Another sheet may have the same food by weight.
                continue
            amount = part.figure(row, column)
            amounts.add(Amount(amount.value / grams, below=amount.below))
        if len(amounts) > 1:
            raise UnreadableError(tr("The food is listed twice, with different figures."))
        if unweighed and not amounts:
            raise unweighed[0]
        return next(iter(amounts), None)


class FoodTable:
    def __init__(self, blocks: Sequence[Block], file_name: str) -> None:
        keys, published = set(map(header_key, blocks[0].headers.values())), WORDS["published"]
        self.name = next((name for name in published if header_key(published[name]["header"]) in keys), file_name)
        self._known = published.get(self.name, {})
        self.keyword = re.compile(any_of(self._known["keywords"]) if self._known else re.escape(fold(file_name)))
        self.parts = [TablePart(block, self._known) for block in blocks]
        self.foods: dict[str, TableFood] = {}
        """By `code_key`. In a table without codes, the name is the code."""
        self.columns = {fold(each.label): each for part in reversed(self.parts) for each in part.columns.values()}
        """By folded label."""

    def list_foods(self, names: str | None = None, codes: str | None = None) -> None:
        """`names` and `codes` are the headers to take them from, if not the usual ones."""
        for part in self.parts:
            for row, code, name in part.foods(names, codes):
                food = self.foods.setdefault(code_key(code), TableFood(code, name))
                # A sheet with further nutrients may spell a name its own way; one with the same has other foods.
                if fold(name) != fold(food.name) and part.overlaps(food.rows[0][0]):
                    food.shares_code = True
                food.rows.append((part, row))

    def find(self, code: str) -> TableFood | None:
        return self.foods.get(code_key(code))

    def columns_for(self, wanted: TableColumn) -> list[TableColumn]:
        """Those that can fill a column of the book: its own name first, and for each name the same unit first."""
        found = self._columns_of(wanted)
        for other in [source for source, result in EQUIVALENTS if result == wanted.nutrient and not found]:
            found = self._columns_of(replace(wanted, key=(other,), nutrient=other))
        if not found and wanted.nutrient == AVAILABLE_CARBOHYDRATE:
            return self._without_fibre(wanted)
        if not found and wanted.nutrient == "folate":
            natural, added = (self._of_nutrient(name, wanted) for name in ("food folate", "folic acid"))
            return [replace(each, plus=added[0].label) for each in natural if added]
        return found

    def _columns_of(self, wanted: TableColumn) -> list[TableColumn]:
        def order(column: TableColumn) -> tuple[bool, bool, int, bool]:
            # Tables work out kJ and kcal separately, so one is not quite the other converted.
            is_converted = column.unit != wanted.unit
            return is_converted and wanted.nutrient == "energy", column.key != wanted.key, column.rank, is_converted

        found = {fold(each.label): each for part in self.parts for each in _fitting(part, wanted)}
        return sorted(found.values(), key=order)

    def _of_nutrient(self, nutrient: str, wanted: TableColumn) -> list[TableColumn]:
        return self._columns_of(replace(wanted, key=(), nutrient=nutrient))

    def _without_fibre(self, wanted: TableColumn) -> list[TableColumn]:
        """Available carbohydrate from a plain column, if it is known whether that includes the fibre."""
        plain, fibre = (self._of_nutrient(name, wanted) for name in (CARBOHYDRATE, "fibre"))
        if self._known.get("carbohydrate") == "available":
            return plain
        is_known = self._known.get("carbohydrate") == "with fibre"
        totals = [each for each in plain if is_known or set(words_of(each.label)) & set(WORDS["with fibre"])]
        return [replace(each, less=fibre[0].label) for each in totals if fibre]


def converts(column: TableColumn, wanted: TableColumn) -> bool:
    return bool(column.unit and wanted.unit and column.unit.measure == wanted.unit.measure)


def _fitting(part: TablePart, wanted: TableColumn) -> Iterator[TableColumn]:
    same = [
        each
        for each in part.columns.values()
        if converts(each, wanted) and (each.key == wanted.key or (each.nutrient and each.nutrient == wanted.nutrient))
    ]
    by_weight = [each for each in same if each.basis is None or each.basis.measure == "mass"]
    meanings = [(each.key, each.unit, each.basis) for each in by_weight or same]
    # Of two columns with the same header, either could be meant.
    return (each for each, meaning in zip(by_weight or same, meanings, strict=True) if meanings.count(meaning) == 1)

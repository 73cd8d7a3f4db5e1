"""A stretch of a food table under one header: its foods, its figures, and the amount of food that they are for."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

from xlmenu.importing.blocks import Block
from xlmenu.importing.foods.headers import columns_of, columns_with
from xlmenu.importing.foods.nutrients import WORDS
from xlmenu.importing.remarks import Remarks
from xlmenu.importing.texts import columns_named, is_figure, text_of
from xlmenu.language import tr
from xlmenu.pages.grid import Cells
from xlmenu.sheets.cells.bases import HUNDRED_GRAMS, OTHER, SERVING, basis_in, without_bases
from xlmenu.sheets.cells.keywords import means
from xlmenu.sheets.cells.log import UnreadableError
from xlmenu.sheets.cells.looks import plain_text
from xlmenu.sheets.cells.numbers import Amount
from xlmenu.sheets.cells.quantities import parse_measure, parse_quantity
from xlmenu.sheets.cells.text import fold, tidy
from xlmenu.sheets.cells.units import Unit, parse_unit, split_header

_NOT_MEASURED = re.compile("|".join([r"[-–—.…*?†]*", *map(re.escape, WORDS["not measured"])]))
_A_FIGURE = re.compile(r"[<\s.,\[(]*\d|\*|tr")
_ROWS_SAMPLED = 50


class TablePart:
    def __init__(self, block: Block, published: Mapping[str, Any]) -> None:
        """`published` is what the vocabulary knows of this table, which its file does not say."""
        self.block = block
        meant = published.get("nutrients", {})
        self.columns = {
            column: replace(each, nutrient=meant.get(" ".join(each.key), each.nutrient))
            for column, each in columns_of(block.headers).items()
        }
        self._by_label = {fold(each.label): column for column, each in self.columns.items()}
        self._by_volume = published.get("by_volume")
        self._remarks = Remarks(block, basis_in)
        self._bases = columns_with(block.headers, "basis")
        self._portions = columns_with(block.headers, "portion")

    @cached_property
    def _unit_rows(self) -> list[tuple[int, Cells]]:
        """Rows further down that give the units anew."""
        return [(row, cells) for row, cells in self.block.rows if self._is_unit_row(cells)]

    @cached_property
    def names(self) -> int:
        """The column of names: by its header, or else the one with the most different words."""
        if named := columns_with(self.block.headers, "name"):
            return named[0]
        rows = [cells for (_, cells), _ in zip(self.block.rows, range(_ROWS_SAMPLED), strict=False)]

        def wordiness(column: int) -> int:
            return len({word for cells in rows for word in re.findall(r"[^\W\d_]{3,}", text_of(cells.get(column)))})

        return max((column for column in self.block.headers if column not in self.columns), key=wordiness, default=1)

    @property
    def codes(self) -> int:
        return next(iter(columns_with(self.block.headers, "code")), self.names)

    @cached_property
    def has_open_portions(self) -> bool:
        """It has a column of portions or figures for one, and does not tell which weight its figures are for."""
        stated = {each.basis or self._title for each in self.columns.values()}
        if not self._portions:
            return stated == {SERVING}
        return stated == {None} and not self._bases and not self._portions_are_100_g

    @cached_property
    def _portions_are_100_g(self) -> bool:
        texts = {text_of(cells.get(self._portions[0])) for _, cells in self.block.rows}
        is_in_grams = split_header(self.block.headers[self._portions[0]])[1] in (None, Unit("mass"))
        return is_in_grams and {text.replace(" ", "") for text in texts} <= {"", "100", "100g"}

    @cached_property
    def _title(self) -> Unit | None:
        remark = self._remarks.around()
        return remark.meaning if remark else None

    def column(self, label: str) -> int | None:
        return self._by_label.get(fold(label))

    def overlaps(self, other: "TablePart") -> bool:
        is_same_basis = (self._title or HUNDRED_GRAMS) == (other._title or HUNDRED_GRAMS)
        return is_same_basis and not self._by_label.keys().isdisjoint(other._by_label)

    def foods(self, names: str | None, codes: str | None) -> Iterator[tuple[int, str, str]]:
        """Each one's row, code and name."""
        headed = {fold(header): column for column, header in self.block.headers.items()}
        name_column = headed.get(fold(names or ""), self.names)
        code_column = headed.get(fold(codes or ""), name_column if self.codes == self.names else self.codes)
        for row, cells in self.block.rows:
            code, name = self._text(row, code_column), self._text(row, name_column)
            # Headings and footnotes have no figures.
            if code and name and any(_A_FIGURE.match(text_of(cells.get(k)).lower()) for k in self.columns):
                yield row, code, name

    def is_measured(self, row: int, column: int) -> bool:
        value = self.block.get(row, column)
        if isinstance(value, str):
            return not (_NOT_MEASURED.fullmatch(fold(value)) or means(value, "N/A"))
        return value is not None

    def figure(self, row: int, column: int) -> Amount:
        """At size 1 of the column's measure."""
        amount, stated = self.block.amount(row, column), self.columns[column].unit or Unit("")
        later = {at: text_of(cells[column]) for at, cells in self._unit_rows if at < row and column in cells}
        unit = amount.unit or (parse_unit(later[max(later)]) if later else None) or stated
        # Right under the header, another unit contradicts it.
        if later and max(later) == self.block.header_rows[-1] + 1 and replace(unit, per=None) != stated:
            raise UnreadableError(tr("Its column has two units."))
        if unit.measure != stated.measure or unit.per not in (None, self.columns[column].basis or HUNDRED_GRAMS):
            raise UnreadableError(tr("Its unit is not that of its column."))
        return amount._replace(value=amount.value * unit.size)

    def grams(self, row: int, column: int) -> float:
        """The weight of food that a figure is for. Raises `UnreadableError` unless that is certain."""
        header, remark = self.columns[column].basis, self._remarks.within(row)
        basis = header or self._title or (OTHER if self.has_open_portions else HUNDRED_GRAMS)
        if own := self._said_in_row(row):
            basis = OTHER if header not in (None, own, SERVING) and own.measure == "mass" else own
        elif remark and remark.meaning != basis:
            basis = remark.meaning if header is None and row < remark.reach else OTHER
        if basis == SERVING and self._portions:
            basis = self._amount_in(row, self._portions[0]) or OTHER
        if basis.measure == "volume":
            raise UnreadableError(tr("It is for a volume, such as 100 ml, and not for a weight."))
        if basis.measure != "mass":
            raise UnreadableError(tr("It is not clear what weight of food it is for."))
        return basis.size

    def _said_in_row(self, row: int) -> Unit | None:
        if self._by_volume:
            header, start = self._by_volume
            if any(self._text(row, k).startswith(start) for k in columns_named(self.block.headers, [header])):
                return Unit("volume", 0.1)
        name = self._text(row, self.names)
        # But `salted at 3 g/l` describes the food.
        said = {basis_in(name) if "100" in name else None, *(self._amount_in(row, column) for column in self._bases)}
        others = (value for column, value in self.block.cells(row).items() if column not in self.columns)
        texts = (value for value in others if isinstance(value, str))
        said |= {basis_in(text) for text in texts if "/" not in text and len(without_bases(text).split()) <= 1}
        said.discard(None)
        return said.pop() if len(said) == 1 else OTHER if said else None

    def _amount_in(self, row: int, column: int) -> Unit | None:
        """`per 100 ml`, `30 g`, a number under `Portion (g)`, or only `g` or `ml`, which stand for 100."""
        text = self.block.shown(row, column)
        if not text or (stated := basis_in(text)):
            return stated if text else None
        if unit := parse_measure(text):
            return HUNDRED_GRAMS if unit == Unit("mass") else unit if unit.measure == "volume" else OTHER
        try:
            amount = parse_quantity(text, self.block.mark(row, column))
        except UnreadableError:
            return OTHER
        unit = amount.unit or split_header(self.block.headers[column])[1]
        return Unit(unit.measure, unit.size * amount.value) if unit and amount.value > 0 else OTHER

    def _is_unit_row(self, cells: Cells) -> bool:
        own = [value for column, value in cells.items() if column in self.columns]
        return bool(own) and all(isinstance(value, str) and not is_figure(value) and parse_unit(value) for value in own)

    def _text(self, row: int, column: int) -> str:
        """Without the raised marks of footnotes."""
        runs = self.block.sheet.runs.get((row, column))
        return tidy(plain_text(runs)) if runs else text_of(self.block.get(row, column))

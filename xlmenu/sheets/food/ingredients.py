"""The Ingredients sheet."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from math import isclose
from typing import Literal

from xlmenu.kitchen import Ingredient, Problem
from xlmenu.language import number, tr, word
from xlmenu.sheets.cells.bases import SERVING, basis_of
from xlmenu.sheets.cells.cell import Cell
from xlmenu.sheets.cells.keywords import has_entry, mentions, which
from xlmenu.sheets.cells.numbers import small_or_large
from xlmenu.sheets.cells.tables import Row, Table
from xlmenu.sheets.cells.text import fold
from xlmenu.sheets.cells.units import GRAM, Unit
from xlmenu.sheets.food.amounts import Figure, Nutrient, gap_at
from xlmenu.sheets.food.edible import read_edible
from xlmenu.sheets.food.labels import Labels, may_be_kind_of
from xlmenu.sheets.food.prices import read_price

Sold = Literal["kg", "litre", "piece"]
_PRICES: dict[Sold, str] = {"kg": "Price per kg", "litre": "Price per litre", "piece": "Price per piece"}
_WEIGHTS: dict[Sold, str] = {"litre": "Weight per litre (g)", "piece": "Weight per piece (g)"}
_MEASURES: dict[Sold, str] = {"litre": "volume", "piece": "piece"}
_LIKELY_LITRE_G = (10, 2500)
"""From popcorn to syrup, with room to spare. A density such as 1.03 is far outside."""
MOST_IN_A_GRAM = 1.06
"""Published figures for one food add up to a little over its weight, and sugar counted as glucose to 105 g."""


@dataclass(eq=False)
class ListedIngredient:
    """An ingredient as the book gives it, gaps and all. A scenario may change its price."""

    name: str
    row: Row
    sold_by: Sold
    grams_of: dict[Sold, float] = field(default_factory=dict)
    """What a litre and a piece weigh, as far as the book says."""
    edible: Figure | None = None
    """The share of the gross weight that is eaten, if the book says."""
    price: Figure = field(default_factory=Figure)
    """Per kilogram."""
    group: str = ""
    """Empty if it is blank, or says that it is not known."""
    supplier: str = ""
    pack_kg: float | None = None
    stock_kg: float = 0.0
    nutrients: dict[str, Figure] = field(default_factory=dict)
    """Per gram."""
    faults: tuple[Problem, ...] = ()
    """Errors that matter as soon as it is used at all."""

    @property
    def price_cell(self) -> Cell:
        return self.row[_PRICES[self.sold_by]]

    @cached_property
    def is_cooked(self) -> bool:
        """Whether its name or its Food source says that its figures are for the cooked food."""
        return mentions(f"{self.name} {self.row['Food source'].shown()}", "figures as cooked")

    @property
    def unit_g(self) -> float:
        """The weight of what it is sold by."""
        return self.grams_of.get(self.sold_by, 1000.0)

    @property
    def measures(self) -> tuple[Unit, ...]:
        """`grams_of`, as `Cell.number` takes them."""
        if not self.grams_of:
            return ()
        return tuple(Unit(_MEASURES[unit], grams) for unit, grams in self.grams_of.items())

    def set_price(self, per_unit: Figure) -> None:
        self.price = per_unit if self.sold_by == "kg" else Figure(per_unit.value * 1000 / self.unit_g, per_unit.gaps)

    def ingredient(self) -> Ingredient:
        price, unit_kg = None if self.price.gaps else self.price.value, self.unit_g / 1000
        weights = self.grams_of.get("litre"), self.grams_of.get("piece")
        return Ingredient(
            self.name, price, self.group, self.supplier, self.pack_kg, self.stock_kg, self.sold_by, unit_kg, *weights
        )


def read_ingredients(table: Table, nutrients: Iterable[Nutrient], groups: Labels) -> dict[str, ListedIngredient]:
    """By folded name."""
    foods, suppliers = {}, Labels()
    for name, row in table.named_rows():
        priced = [unit for unit, header in _PRICES.items() if row[header].is_given]
        food = foods[fold(name)] = ListedIngredient(name, row, priced[0] if priced else "kg")
        with table.log.held() as faults:
            if len(priced) > 1:
                row[_PRICES[priced[1]]].error(tr("'{name}' has two prices. Keep one of them.", name=name))
            _read_weights(food)
            _read_amounts(food)
            food.group = _read_group(row["Group"], groups)
            food.supplier = suppliers.add(row.text("Supplier"), row["Supplier"])
            row["Per (g)"].weight(*food.measures)  # A fault, even where no nutrient is read.
            food.nutrients = {nutrient.name: _nutrient(food, nutrient) for nutrient in nutrients}
        food.faults = tuple(faults)
        food.set_price(read_price(food.price_cell) or _no_price(food))
    return foods


def _read_group(cell: Cell, groups: Labels) -> str:
    text = cell.text()
    is_unknown = "?" in text or which(text, ("unknown", "N/A")) or not any(map(str.isalnum, text))
    return "" if is_unknown else groups.add(text, cell)


def _read_weights(food: ListedIngredient) -> None:
    row, priced = food.row, food.row["Unit weight (g)"]
    food.grams_of = {unit: grams for unit, header in _WEIGHTS.items() if (grams := _weight(row[header]))}
    if not _LIKELY_LITRE_G[0] <= food.grams_of.get("litre", 1000) <= _LIKELY_LITRE_G[1]:
        row[_WEIGHTS["litre"]].error(tr("No food weighs this much a litre. Type it in grams: water is 1000."))
    if food.sold_by == "kg":
        # Beside a price by weight, a Unit weight can be trusted for a piece, but may not be a litre's.
        if "piece" not in food.grams_of and isinstance(priced.value, float) and priced.value >= 1:
            food.grams_of["piece"] = priced.weight() or priced.value
    elif grams := priced.weight():
        if food.grams_of.get(food.sold_by, grams) != grams:
            message = tr("Unit weight says {grams} g. Keep one of the two.", grams=number(grams))
            row[_WEIGHTS[food.sold_by]].error(message)
        food.grams_of[food.sold_by] = grams
    elif priced.blank and food.sold_by not in food.grams_of:
        priced.error(
            tr("'{name}' is priced by the litre or piece. Type what one weighs in Unit weight.", name=food.name)
        )


def _weight(cell: Cell) -> float | None:
    return cell.weight() if cell.is_given else None


def _read_amounts(food: ListedIngredient) -> None:
    row = food.row
    food.pack_kg = row["Pack (kg)"].limit(*food.measures) or None
    food.stock_kg = row["Stock (kg)"].limit(*food.measures) or 0.0
    percent = row["Edible (%)"].limit()
    if percent and percent <= 1 and not row["Edible (%)"].shows_percent():
        row["Edible (%)"].error(small_or_large(percent))
    food.edible = read_edible(row, percent and percent / 100)


def _no_price(food: ListedIngredient) -> Figure:
    cell = food.price_cell
    problem = Problem("error", tr("'{name}' has no price. Type one, or 0 if it is free.", name=food.name), cell.place)
    if not food.row.name_only:
        with cell.sheet.log.held():
            cell.sheet.log.add(problem)
    return Figure(gaps=(problem,))


def _nutrient(food: ListedIngredient, nutrient: Nutrient) -> Figure:
    if nutrient.is_weighed:
        return _share_in(food, nutrient)
    figure = figure_per_gram(food, nutrient, food.row) or nutrient.missing(food.name, food.row)
    grams = figure.value * nutrient.unit.size if nutrient.unit and nutrient.unit.measure == "mass" else 0.0
    if grams > MOST_IN_A_GRAM and nutrient.is_part_of_food:
        return gap_at(nutrient.cell(food.row), too_heavy(food, grams))
    return figure


def too_heavy(food: ListedIngredient, grams_in_a_gram: float) -> str:
    values = {"name": food.name, "grams": number(grams_in_a_gram * 100, 0)}
    return tr("'{name}' has {grams} g of nutrients in 100 g. Check its figures and their units.", **values)


def _share_in(food: ListedIngredient, amount: Nutrient) -> Figure:
    """A gram of it is a gram of its group, and none of another. With a blank or similar group, it may be either."""
    if amount.is_weight or {fold(food.name), fold(food.group)} & set(map(fold, amount.foods)):
        return Figure(1.0)
    cell = food.row["Group"]
    # A group such as `Meat extracts` is only made from, or made like, the food that it names.
    if not amount.groups or cell.says("none") or has_entry(food.group, "not the food itself", "sheets"):
        return Figure()
    if cell.blank or (food.group and may_be_kind_of(food.group, amount.groups)):
        return Figure(unseen=1.0)
    if food.group:
        return Figure()
    message = tr("The group of '{name}' is needed for {amount}. Type it.", name=food.name, amount=amount.name)
    return gap_at(cell, message)


def figure_per_gram(food: ListedIngredient, nutrient: Nutrient, row: Row) -> Figure | None:
    """From the food's `row`. None if it gives no figure."""
    column = nutrient.column(row)
    if column is None:
        return None
    typed, per = row.cells[column.index], row["Per (g)"]
    grams, basis = None if per.blank else per.weight(*food.measures), column.basis
    if isinstance(typed, str) and basis_of(typed) == SERVING:
        basis = SERVING
    weighs = {each.measure: each.size for each in (GRAM, *food.measures)} if basis else {}
    if basis and basis.measure in weighs:
        in_header = basis.size * weighs[basis.measure]
        if grams and not isclose(grams, in_header):
            per.error(tr("This weight is not the one in the header '{name}'. Correct one.", name=nutrient.name))
        grams = in_header
    elif basis and not grams:
        message = tr(
            "The weight that this figure is for is not known. Type it under {column}.",
            column=word(_WEIGHTS["litre"] if isinstance(basis, Unit) and basis.measure == "volume" else "Per (g)"),
        )
        return gap_at(column.cell(row), message)
    return column.read(row, 1 / (grams or per.default))

"""The Production sheet: each meal's recipes and methods, scaled to whole servings, a day to a page or two."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, chain, groupby, zip_longest

from xlmenu.kitchen import Dish, Ingredient, IngredientLine, Plan, Sitting, SubRecipe, picks_of
from xlmenu.language import number, tr, trn, word
from xlmenu.pages import styles
from xlmenu.pages.bulk import collector_paused
from xlmenu.pages.layout import Page, PageCell
from xlmenu.report.draft import Draft, Item
from xlmenu.report.figures import amount, figure
from xlmenu.report.wording import dated_day_name, percentage

_NOTE = replace(styles.TEXT, size=9)
_ASIDE = replace(styles.TEXT, italic=True)
_UNIT = replace(styles.CENTRED, wrap=False)
_WHOSE = replace(styles.LABEL, bold=False, size=9)
_LIST_WIDTHS = (30, 8, 8, 6, 11)
"""A recipe stands in two such lists, side by side."""
_DISH_SPANS = (2, 1, 2, len(_LIST_WIDTHS))
_INDENT = "    "
_GRAMS_A_KILO = 1000
_DUST = 6
"""Decimals beyond which rounding in a product must not add a serving or a piece."""

_Row = list[PageCell]


@dataclass(frozen=True)
class Order:
    """The servings of a dish that the general menu or one diet needs at a sitting."""

    whose: str
    servings: int
    portion: float


def whole_servings(headcount: float, shares: Sequence[float]) -> list[int]:
    """By the largest remainders, so that they add up to the headcount. Part of a person needs a whole serving."""
    people = math.ceil(round(headcount, _DUST))
    exact = [round(people * share, _DUST) for share in shares]
    counts = [math.floor(each) for each in exact]
    for index in sorted(range(len(exact)), key=lambda k: counts[k] - exact[k])[: people - sum(counts)]:
        counts[index] += 1
    return counts


@collector_paused()
def production_page(name: str, plan: Plan, scope: str) -> Page:
    plans = {word("General"): plan, **plan.diets}
    foods = {key: food for each in plans.values() for key, food in each.kitchen.ingredients.items()}
    dishes = {key: dish for each in plans.values() for key, dish in each.kitchen.dishes.items()}
    orders = _orders(plans)
    draft = Draft(name, _LIST_WIDTHS * 2, tight=True)
    draft.line(scope)
    draft.add([word("Ingredient"), tr("Gross"), tr("Net"), tr("Unit"), tr("Notes")] * 2, styles.HEADER)
    header = draft.row
    meals = [meal.name for meal in plan.kitchen.meals]
    for day, sittings in groupby(sorted(orders, key=lambda at: (at.day, meals.index(at.meal))), lambda at: at.day):
        draft.own_page()
        for at in sittings:
            for index, (dish, its_orders) in enumerate(orders[at].items()):
                draft.keep_together()
                if index == 0:
                    draft.line(f"{dated_day_name(plan.kitchen, day)} · {at.meal}", styles.SECTION)
                _add_dish(draft, dishes[dish], its_orders, foods, named=bool(plan.diets))
    return draft.page(public=True, freeze=(header, 0), repeat_rows=(header, header))


def _orders(plans: Mapping[str, Plan]) -> dict[Sitting, dict[str, list[Order]]]:
    """By sitting and dish."""
    orders: dict[Sitting, dict[str, list[Order]]] = {}
    for whose, plan in plans.items():
        for at, servings in (plan.menu or {}).items():
            for options in picks_of(servings):
                counts = whole_servings(plan.kitchen.servings[at], [option.share for option in options])
                for option, count in zip(options, counts, strict=True):
                    orders.setdefault(at, {}).setdefault(option.dish, []).append(Order(whose, count, option.portion))
    return orders


def _add_dish(draft: Draft, dish: Dish, orders: Sequence[Order], foods: Mapping[str, Ingredient], named: bool) -> None:
    """`named` says whom the servings are for."""
    servings = sum(order.servings for order in orders)
    count: list[Item] = [amount(servings, styles.total(styles.FIGURE)), trn("serving", "servings", servings)]
    notes = [*(map(_order_text, orders) if named else ()), *(() if dish.recipe else (tr("bought in"),))]
    draft.add([dish.name, *count, PageCell("; ".join(notes), _WHOSE)], styles.LABEL, _DISH_SPANS)

    full_servings = sum(order.servings * order.portion for order in orders)
    left, right = _halves([list(_recipe_rows([line], full_servings, foods)) for line in dish.recipe])
    for first, second in zip_longest(left, right, fillvalue=[PageCell(None, styles.TEXT)] * len(_LIST_WIDTHS)):
        draft.add([*first, *second])

    # A row to a paragraph, since one row can be only so tall.
    for paragraph in filter(str.strip, _method(dish).splitlines()):
        draft.line(paragraph, _ASIDE)


def _halves(parts: Sequence[list[_Row]]) -> tuple[list[_Row], list[_Row]]:
    """The rows in two lists that are as even as can be without cutting a sub-recipe."""
    rows = list(chain(*parts))
    cut = min(accumulate(map(len, parts)), key=lambda end: (max(end, len(rows) - end), -end), default=0)
    return rows[:cut], rows[cut:]


def _order_text(order: Order) -> str:
    size = "" if order.portion == 1 else f" × {percentage(order.portion)}"
    return f"{order.whose}: {number(order.servings)}{size}"


def _recipe_rows(
    lines: Sequence[IngredientLine | SubRecipe], servings: float, foods: Mapping[str, Ingredient], indent: str = ""
) -> Iterator[_Row]:
    for line in lines:
        weights = _weights(line.gross_g * servings, line.net_g * servings)
        if isinstance(line, SubRecipe):
            yield [PageCell(indent + line.name, _ASIDE), *weights, PageCell(tr("made from:"), _NOTE)]
            yield from _recipe_rows(line.lines, servings, foods, indent + _INDENT)
        else:
            measure = _measure(line, foods[line.ingredient], servings)
            yield [PageCell(indent + line.ingredient, styles.TEXT), *weights, PageCell(measure, _NOTE)]


def _weights(gross_g: float, net_g: float) -> list[PageCell]:
    """Gross, net and their unit, shown to the three figures or so that kitchen scales give."""
    in_kilos = gross_g >= _GRAMS_A_KILO
    unit, grams = (word("kg"), _GRAMS_A_KILO) if in_kilos else ("g", 1)

    def shown(value: float) -> PageCell:
        small, middling = (10, 100) if in_kilos else (1, 10)
        return figure(value, "#,##0.00" if value < small else "#,##0.0" if value < middling else "#,##0")

    return [shown(gross_g / grams), shown(net_g / grams), PageCell(unit, _UNIT)]


def _measure(line: IngredientLine, food: Ingredient, servings: float) -> str | None:
    """The gross amount to count out or for a jug, where the recipe or the price is by the piece or by volume."""
    grams, unit_g = line.gross_g * servings, food.unit_kg * _GRAMS_A_KILO
    if line.unit == "piece" and line.quantity is not None:
        return _pieces(line.quantity * servings)
    if line.unit and food.litre_g:
        return _volume(grams / food.litre_g)
    if food.unit == "kg":
        return None
    return _pieces(grams / unit_g) if food.unit == "piece" else _volume(grams / unit_g)


def _pieces(count: float) -> str:
    return trn("{count} piece", "{count} pieces", math.ceil(round(count, _DUST)))


def _volume(litres: float) -> str:
    millilitres = float(f"{1000 * litres:.3g}")
    return f"{number(millilitres)} ml" if litres < 1 else f"{number(millilitres / 1000)} l"


def _method(dish: Dish) -> str:
    """Its own, and then that of each recipe in it."""
    parts = (f"{part.name}: {part.method}" for part in _sub_recipes(dish.recipe) if part.method)
    return "\n".join(filter(None, (dish.method, *dict.fromkeys(parts))))


def _sub_recipes(lines: Sequence[IngredientLine | SubRecipe]) -> Iterator[SubRecipe]:
    for line in lines:
        if isinstance(line, SubRecipe):
            yield line
            yield from _sub_recipes(line.lines)

"""The Shopping list sheet. A column is shown only where the book gives it a use."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd

from xlmenu.kitchen import Kitchen
from xlmenu.kitchen.purchasing import Purchases
from xlmenu.language import tr, trn, word
from xlmenu.pages import styles
from xlmenu.pages.layout import Page, PageCell, Style
from xlmenu.report.draft import Draft, Item
from xlmenu.report.figures import figure, kilos
from xlmenu.report.wording import priced, week_with_dates

Purchase = Mapping[Any, Any]
_Weeks = Mapping[int, pd.DataFrame]


@dataclass(frozen=True)
class _OrderColumn:
    header: str
    cell: Callable[[Purchase], Item]
    summed: str | None = None
    """The field that the totals add up."""


def shopping_page(
    name: str, kitchen: Kitchen, bought: Purchases, scope: str, currency: str, left_out: Sequence[str] = ()
) -> Page:
    """Each week, and in it each supplier, has printed pages of its own. `left_out` names the diets without a menu."""
    rows = pd.concat([bought.ingredients, _as_ingredients(bought.bought_in)], ignore_index=True)
    by = "supplier" if any(bought.ingredients["supplier"]) else "group"
    rows["heading"] = rows[by].fillna(tr("Bought-in dishes")).replace("", tr("Others"))
    rows["last"] = (rows[by] == "") + 2 * rows[by].isna()
    rows = rows.sort_values(["week", "last", "heading", "name"], key=lambda c: c.map(_sort_key))
    columns = _columns(rows, currency)
    draft = Draft(name, [44 if len(columns) < 6 else 28, *[12 if len(columns) < 6 else 9.5] * len(columns)], tight=True)
    draft.line(scope)
    if left_out:
        warning = trn(
            "Nothing is listed for this diet, which has no menu: {diets}.",
            "Nothing is listed for these diets, which have no menu: {diets}.",
            len(left_out),
            diets=", ".join(left_out),
        )
        draft.line(warning, styles.BAD)
    if rows["spend"].isna().any():
        draft.line(tr("An ingredient with no price shows ? and is left out of the totals."))
    draft.add([word("Ingredient"), *(column.header for column in columns)], styles.HEADER)
    header = draft.row
    weeks = {int(str(week)): of_week for week, of_week in rows.groupby("week")}
    titles = {week: week_with_dates(kitchen, week) if len(weeks) > 1 else "" for week in weeks}
    if by == "supplier":
        _add_orders(draft, weeks, titles, columns)
    else:
        _add_groups(draft, weeks, titles, columns, headings=rows["heading"].nunique() > 1)
    _add_total(draft, tr("Total"), rows, columns)
    return draft.page(public=True, freeze=(header, 0), repeat_rows=(header, header))


def _add_orders(draft: Draft, weeks: _Weeks, titles: Mapping[int, str], columns: Sequence[_OrderColumn]) -> None:
    """A list for each week and supplier, which can be sent as it is: the sums over all of them come last."""
    orders = {week: dict(list(rows.groupby("heading", sort=False))) for week, rows in weeks.items()}
    for week, of_week in orders.items():
        for supplier, order in of_week.items():
            draft.own_page()
            draft.line(" · ".join(filter(None, (str(supplier), titles[week]))), styles.SECTION)
            _add_rows(draft, order, columns)
            _add_total(draft, tr("Total for {supplier}", supplier=supplier), order, columns)
    if sum(map(len, orders.values())) == 1:
        return
    draft.own_page()
    draft.line(tr("All suppliers"), styles.SECTION)
    for week, of_week in orders.items():
        for supplier, order in of_week.items():
            _add_total(draft, str(supplier), order, columns, styles.TEXT)
        if titles[week]:
            _add_total(draft, tr("Total of week {week}", week=week), weeks[week], columns)


def _add_groups(
    draft: Draft, weeks: _Weeks, titles: Mapping[int, str], columns: Sequence[_OrderColumn], *, headings: bool
) -> None:
    for week, rows in weeks.items():
        if titles[week]:
            draft.own_page()
            draft.line(titles[week], styles.SECTION)
        for index, (group, of_group) in enumerate(rows.groupby("heading", sort=False)):
            if index:
                draft.keep_together()
            if headings:
                draft.line(str(group), styles.LABEL)
            _add_rows(draft, of_group, columns)
        if titles[week]:
            _add_total(draft, tr("Total of week {week}", week=week), rows, columns)


def _add_rows(draft: Draft, rows: pd.DataFrame, columns: Sequence[_OrderColumn]) -> None:
    fields = list(rows.columns)
    # Many times faster than `to_dict` on a table as short as one supplier's.
    for values in rows.to_numpy(dtype=object).tolist():
        row = dict(zip(fields, values, strict=True))
        draft.add([row["name"], *(column.cell(row) for column in columns)])


def _unit_name(unit: str) -> str:
    return {"kg": word("kg"), "litre": word("litre"), "piece": word("piece"), "serving": trn("serving", "servings", 1)}[
        unit
    ]


def _sort_key(value: Any) -> Any:
    return value.casefold() if isinstance(value, str) else value


def _as_ingredients(dishes: pd.DataFrame) -> pd.DataFrame:
    """A bought-in dish is ordered by the serving."""
    return dishes.rename(columns={"dish": "name", "cost": "price_per_kg", "servings": "need_kg"}).assign(
        unit="serving", unit_kg=1.0, on_hand_kg=0.0, buy_kg=dishes["servings"], used=dishes["spend"]
    )


def _columns(rows: pd.DataFrame, currency: str) -> list[_OrderColumn]:
    only_kg = (rows["unit"] == "kg").all()
    packs, on_hand = (rows["pack_kg"] > 0).any(), (rows["on_hand_kg"] > 0).any()

    def quantity(header: str, field: str) -> _OrderColumn:
        return _OrderColumn(f"{header} (kg)" if only_kg else header, lambda row: _quantity(row, field))

    def money(header: str, field: str) -> _OrderColumn:
        return _OrderColumn(priced(header, currency), lambda row: _money(row[field]), field)

    price = priced(word("Price per kg") if only_kg else tr("Price per unit"), currency)
    candidates = [
        (not only_kg, _OrderColumn(tr("Unit"), lambda row: PageCell(_unit_name(row["unit"]), styles.CENTRED))),
        (packs or on_hand, quantity(tr("Need"), "need_kg")),
        (on_hand, quantity(tr("In stock"), "on_hand_kg")),
        (packs, quantity(tr("Pack"), "pack_kg")),
        (packs, _OrderColumn(tr("Packs"), _packs)),
        (True, quantity(tr("Buy"), "buy_kg")),
        (True, _OrderColumn(price, lambda row: _money(row["price_per_kg"] * row["unit_kg"]))),
        (packs or on_hand, money(tr("Food used"), "used")),
        (True, money(tr("Spend") if packs or on_hand else word("Cost"), "spend")),
    ]
    return [column for wanted, column in candidates if wanted]


def _quantity(row: Purchase, field: str) -> Item:
    if math.isnan(row[field]) or (field == "on_hand_kg" and not row[field]):
        return None
    value = row[field] / row["unit_kg"]
    if row["unit"] in ("kg", "litre"):
        return kilos(value)
    return figure(value, "#,##0" if round(value, 6).is_integer() else "#,##0.0")


def _packs(row: Purchase) -> Item:
    return figure(round(row["buy_kg"] / row["pack_kg"]), "#,##0") if row["pack_kg"] > 0 else None


def _money(value: float) -> PageCell:
    return PageCell("?", styles.FIGURE) if math.isnan(value) else figure(value)


def _add_total(
    draft: Draft, label: str, rows: pd.DataFrame, columns: Sequence[_OrderColumn], style: Style = styles.LABEL
) -> None:
    right = replace(style, align="right", wrap=False)
    sums = [figure(rows[column.summed].sum(), style=right) if column.summed else None for column in columns]
    draft.add([label, *sums], style)

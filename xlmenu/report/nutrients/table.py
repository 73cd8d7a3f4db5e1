"""The table of days and meals."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from xlmenu.kitchen import Bound, Kitchen, Menu, Sitting, evaluate
from xlmenu.kitchen.rules import BoundPer
from xlmenu.kitchen.trays import Eater, Meter
from xlmenu.language import tr, word
from xlmenu.pages import styles
from xlmenu.pages.layout import PageCell
from xlmenu.report.draft import Draft, Item
from xlmenu.report.figures import figure
from xlmenu.report.measures import eaters_at, is_cost, measure_of, measures_of, offers_choice, sittings_by_day
from xlmenu.report.nutrients.cells import TESTED, is_daily, judged, limit_cell, limits_for, tightest
from xlmenu.report.wording import dated_day_name, eater_name, priced, sitting_name, tray_name

_TOTAL = styles.total(styles.FIGURE)
_AVERAGE_TRAY = replace(styles.TEXT, fill=styles.BAND)


@dataclass(frozen=True)
class NutrientTable:
    """A column for each measure; a row for each day or meal, or three where there is a choice."""

    kitchen: Kitchen
    menu: Menu
    currency: str
    _meters: dict[Bound, Meter] = field(default_factory=dict, init=False, repr=False, compare=False)

    @cached_property
    def measures(self) -> list[Bound]:
        """The cost comes first if a bound names it, and else stands in the margin."""
        return sorted(measures_of(self.kitchen), key=lambda measure: not is_cost(measure))

    @cached_property
    def _bounds(self) -> dict[Bound, list[Bound]]:
        """By measure."""
        return {each: [bound for bound in self.kitchen.bounds if measure_of(bound) == each] for each in self.measures}

    @cached_property
    def _has_choice(self) -> bool:
        return offers_choice(self.menu)

    @cached_property
    def _cost_in_margin(self) -> bool:
        return not any(map(is_cost, self.measures))

    @cached_property
    def margin(self) -> list[str]:
        """The headers between a row's name and its measures."""
        tray = [word("Tray")] if self._has_choice else []
        return [*tray, priced(word("Cost"), self.currency)] if self._cost_in_margin else tray

    def cost(self, sittings: Sequence[Sitting]) -> float:
        return evaluate(self.kitchen, {at: self.menu.get(at, ()) for at in sittings}).cost_per_person

    def value(self, measure: Bound, sittings: Sequence[Sitting], eater: Eater) -> float | None:
        if measure not in self._meters:
            self._meters[measure] = Meter(self.kitchen, self.menu, measure)
        return self._meters[measure].intake(sittings, eater).value

    def daily_limits(self, measure: Bound) -> list[Bound]:
        return [bound for bound in self._bounds[measure] if is_daily(bound)]

    def add_header(self, draft: Draft) -> None:
        names = (priced(each.name, self.currency) if is_cost(each) else each.name for each in self.measures)
        draft.add([word("Day"), *self.margin, *names], styles.HEADER)

    def add_limits(self, draft: Draft) -> None:
        """The tightest that hold for every whole day. With choices, each kind of tray has its own."""
        choice = self._has_choice
        used = {bound.tray for bound in self.kitchen.bounds if is_daily(bound)} or {"every"}
        for tray in [each for each in TESTED if each in used] if choice else [None]:
            limits = [tightest(b for b in self.daily_limits(m) if tray in (None, b.tray)) for m in self.measures]
            for side, label in enumerate((word("Min"), word("Max"))):
                if tray and all(pair[side] is None for pair in limits):
                    continue
                cells = [limit_cell(pair[side], m, _TOTAL) for pair, m in zip(limits, self.measures, strict=True)]
                name = f"{label} ({tray_name(tray)})" if tray else label
                draft.add([name, *[PageCell("–", _TOTAL)] * len(self.margin), *cells], styles.LABEL)

    def add_days(self, draft: Draft) -> None:
        days = sittings_by_day(self.kitchen)
        for day, sittings in days.items():
            self._add_rows(draft, dated_day_name(self.kitchen, day), sittings, "day")
        self._add_rows(draft, tr("Average"), tuple(self.kitchen.servings), "plan average")

    def add_meals(self, draft: Draft) -> None:
        days = sittings_by_day(self.kitchen)
        if not self.measures or all(len(sittings) == 1 for sittings in days.values()):
            return
        draft.section(tr("Each meal"))
        for sittings in days.values():
            for at in sittings:
                self._add_rows(draft, sitting_name(at), (at,), "meal")

    def _add_rows(self, draft: Draft, label: str, sittings: Sequence[Sitting], per: BoundPer) -> None:
        overall = per == "plan average"
        cost = self.cost(sittings) / len({at.day for at in sittings})
        eaters = eaters_at(self.menu, sittings)
        limits = [[b for b in self._bounds[m] if b.per == per and _covers(b, sittings)] for m in self.measures]
        if len(eaters) > 1:
            draft.keep_together()
        for eater in eaters:
            text = _AVERAGE_TRAY if eater == "average" and len(eaters) > 1 else styles.TEXT
            text = styles.LABEL if overall else text
            style = replace(text, align="right", wrap=False)
            cells: list[Item] = [label]
            if self._has_choice:
                cells.append(eater_name(eater) if len(eaters) > 1 else None)
            if self._cost_in_margin:
                cells.append(figure(cost if eater == "average" else None, style=style))
            for measure, own in zip(self.measures, limits, strict=True):
                value = self.value(replace(measure, per=per) if overall else measure, sittings, eater)
                cells.append(judged(value, measure, *limits_for(eater, own, len(eaters) > 1), style))
            draft.add(cells, text)


def _covers(bound: Bound, sittings: Sequence[Sitting]) -> bool:
    """Whether the bound counts all that is served at these sittings."""
    meals, days = {at.meal for at in sittings}, {at.day for at in sittings}
    filters = ((meals, bound.meals), (days, bound.days))
    return bound.dishes is None and all(allowed is None or found <= allowed for found, allowed in filters)

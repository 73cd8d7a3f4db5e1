"""An amount as a cell, marked where it is at or past the limits that hold for its tray."""

import math
from collections.abc import Iterable, Iterator, Sequence

from xlmenu.kitchen import Bound
from xlmenu.kitchen.checker import TOLERANCE
from xlmenu.kitchen.rules import Tray
from xlmenu.kitchen.trays import Eater
from xlmenu.pages import styles
from xlmenu.pages.layout import PageCell, Style
from xlmenu.report.figures import amount, figure, limit
from xlmenu.report.measures import is_cost

NEAR = 0.01
"""An amount within this share of a limit is at the limit."""
TESTED: dict[Tray, tuple[Eater, Eater]] = {
    "every": ("leanest", "richest"),
    "average": ("average", "average"),
    "best": ("richest", "leanest"),
}
"""Whose tray is held against the Min, and whose against the Max."""


def measure_width(measure: Bound) -> float:
    longest_word = max(map(len, measure.name.split()))
    return min(20.0, max(9.5, longest_word + 2.5, len(measure.name) / 3.5))


def measured(value: float | None, measure: Bound, style: Style = styles.FIGURE) -> PageCell:
    """`?` where a figure is unknown, and a dash for a ratio to nothing."""
    if value is None or math.isnan(value):
        return PageCell("–" if value is None else "?", style)
    if measure.percent or is_cost(measure):
        return figure(value, styles.PERCENT if measure.percent else styles.MONEY, style)
    return amount(value, style)


def is_daily(bound: Bound) -> bool:
    return bound.per == "day" and bound.meals is None and bound.days is None and bound.dishes is None


def tightest(bounds: Iterable[Bound]) -> tuple[float | None, float | None]:
    pairs = [(bound.min, bound.max) for bound in bounds]
    least = max((low for low, _ in pairs if low is not None), default=None)
    return least, min((high for _, high in pairs if high is not None), default=None)


def limits_for(eater: Eater, bounds: Sequence[Bound], choice: bool) -> tuple[float | None, float | None]:
    """The Min and the Max that this tray must keep."""
    if not bounds:
        return None, None

    def on(side: int) -> Iterator[Bound]:
        return (b for b in bounds if not choice or b.tray == "every" or TESTED[b.tray][side] == eater)

    return tightest(on(0))[0], tightest(on(1))[1]


def limit_cell(value: float | None, measure: Bound, style: Style = styles.FIGURE) -> PageCell:
    return PageCell("–", style) if value is None else limit(value, style, percent=measure.percent)


def judged(
    value: float | None, measure: Bound, least: float | None, most: float | None, style: Style = styles.FIGURE
) -> PageCell:
    if value is None or (least is None and most is None):
        return measured(value, measure, style)
    for edge, sign in ((least, -1), (most, 1)):
        if edge is not None and sign * (value - edge) > TOLERANCE * abs(edge):
            return measured(value, measure, styles.broken(style))
    # Hardly anything can go below a Min of zero, so reaching it says nothing.
    near = any(edge is not None and abs(value - edge) <= NEAR * abs(edge) for edge in (least or None, most))
    return measured(value, measure, styles.marked(style) if near else style)

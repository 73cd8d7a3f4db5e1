"""The words that mean something inside a cell, in English. A catalogue adds their other spellings."""

from collections.abc import Iterable
from functools import cache

from xlmenu.language import spellings
from xlmenu.sheets.text import fold

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
YES_NO = ("yes", "no")
BOUND_PERIODS = ("meal", "day", "week average", "plan average")
RULE_PERIODS = ("meal", "day", "week", "plan")

KEYWORDS = {
    "or": "Separates alternatives in Courses.",
    "together": "Counts all of a rule's dishes as one.",
    "each": "Counts per dish, or per value of a column of Dishes: `each dish`, `each colour`.",
    "meals": "After a number, a sliding window: `3 meals`.",
    "days": "After a number, a sliding window: `10 days`.",
    "weeks": "After a number, a sliding window: `2 weeks` is `14 days`.",
    "to": "A range, like a hyphen: `Monday to Friday`, `November to March`.",
    "weekdays": "Monday to Friday.",
    "weekend": "Saturday and Sunday.",
    "all": "In Meals, Days and Season, the same as a blank cell.",
    "General": "In a Diet column, the general menu alone.",
    "none": "In Allergens, no allergens. In Excludes, nothing.",
    "unknown": "In Allergens, like `?`: the allergens are not known.",
    "N/A": "In Min and Max, no limit. In a price or nutrient, not known.",
    "trace": "In a nutrient, like `Tr` and `traces`: read as 0.",
    "per": "In a unit: `1.60 per kg`.",
    "serving": "In a header: `Cost per serving`.",
    "gram": "A unit, like `g`.",
    "litre": "A unit, like `l`.",
    "piece": "A unit: `2 pieces`.",
    "of": "In a date: `4th of March 2027`.",
    "Total": "A row with this word and only numbers is left out.",
    "Units": "Starts a row of units under the header.",
    "Notes": "On Diets and Headcount, the header of a column of your own.",
}
"""With what each means, for the reference page."""

_ALSO = {
    "yes": ("y", "true", "x", "on"),
    "no": ("n", "false", "off"),
    "none": ("no", "-", "nil", "no allergens"),
    "unknown": ("?", "??", "???", "not known", "tbc", "tbd", "n/k"),
    "N/A": ("na", "n.a.", "-", "--"),
    "trace": ("tr", "traces"),
    "week average": ("weekly average",),
    "day": ("daily",),
    "week": ("weekly",),
    "to": ("through",),
    "weekend": ("weekends",),
    "each": ("every",),
    "serving": ("portion", "person"),
    "Units": ("unit",),
    "Total": ("totals", "subtotal", "sum", "total:"),
    "Notes": ("note", "comment", "comments"),
}


@cache
def forms(keyword: str) -> frozenset[str]:
    """Every way to write a keyword, folded."""
    return frozenset(fold(text) for text in (*spellings(keyword), *_ALSO.get(keyword, ())))


def means(text: str, keyword: str) -> bool:
    return fold(text) in forms(keyword)


def which(text: str, keywords: Iterable[str]) -> str | None:
    """The keyword that the text spells, in any language."""
    return next((keyword for keyword in keywords if means(text, keyword)), None)

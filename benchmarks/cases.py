"""The books that the solver is measured on: a kitchen, the paper's rules, and sometimes a twist."""

import csv
import random
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

Rows = list[dict[str, str]]
Sheets = dict[str, Rows]


@dataclass(frozen=True)
class Case:
    kitchen: str
    scenario: str
    days: int
    seconds: float
    twist: str = ""


TARGETS = [
    *(
        Case(kitchen, scenario, days, seconds)
        for kitchen, days, seconds in [
            ("hospital-week", 7, 4),
            ("usda-100", 7, 10),
            ("usda-250", 28, 30),
            ("usda-630", 28, 30),
            ("usda-pool", 56, 120),
        ]
        for scenario in ("Local", "WHO")
    ),
    Case("usda-250", "Local", 28, 30, "weekday rules"),
    Case("usda-250", "Local", 28, 30, "repeating mains"),
    Case("usda-250", "Local", 7, 30, "four meals"),
    Case("usda-100", "WHO", 60, 30, "single lunches"),
]


def read_folder(folder: Path) -> Sheets:
    sheets = {}
    for path in sorted(folder.glob("*.csv")):
        with path.open(encoding="utf-8", newline="") as file:
            sheets[path.stem.capitalize()] = list(csv.DictReader(file))
    return sheets


def draw_like(kitchen: Sheets, pool: Sheets, seed: int) -> Sheets:
    """A fresh random kitchen from the pool, with as many dishes of each course as `kitchen` has."""
    rng, dishes = random.Random(seed), []
    for course, count in Counter(row["Course"] for row in kitchen["Dishes"]).items():
        dishes += rng.sample([row for row in pool["Dishes"] if row["Course"] == course], count)
    return _with_dishes(pool, dishes)


def _with_dishes(sheets: Sheets, dishes: Rows) -> Sheets:
    names = {row["Dish"] for row in dishes}
    return sheets | {"Dishes": dishes, "Recipes": [row for row in sheets["Recipes"] if row["Dish"] in names]}


def _rule(name: str, dishes: str, per: str, **cells: str) -> dict[str, str]:
    return {"Rule": name, "Dishes": dishes, "Per": per, **cells}


def _calendar(sheets: Sheets, window: str) -> Sheets:
    meals = [row | {"Servings": servings} for row, servings in zip(sheets["Meals"], ("120", "80"), strict=True)]
    rules = [
        _rule("Fish on Friday", "Fish dish", "meal", Min="1", Meals="Dinner", Days="Friday"),
        _rule("A main course on Sunday", "Main", "meal", Min="1", Meals="Lunch", Days="Sunday"),
        _rule("Fish twice a week", "Fish dish", "week", Min="2"),
        _rule("Not twice in 10 days", window, "10 days", Count="each dish", Max="1"),
    ]
    return sheets | {"Meals": meals, "Rules": sheets["Rules"] + rules}


def _weekday_rules(sheets: Sheets) -> Sheets:
    """Unequal servings, two weekday rules, a weekly fish minimum, and 10 days before any dish returns."""
    return _calendar(sheets, "Starter, Side, Dessert")


def _repeating_mains(sheets: Sheets) -> Sheets:
    """The same, with the 10-day window in place of "no main course twice", so that cheap mains return on time."""
    rules = [row for row in sheets["Rules"] if row["Dishes"] != "Main, Strong"]
    return _calendar(sheets | {"Rules": rules}, "Main, Strong")


def _four_meals(sheets: Sheets) -> Sheets:
    """Breakfast and tea as well, with daily bounds a third higher."""
    lunch, dinner = sheets["Meals"]
    meals = [{"Meal": "Breakfast", "Courses": "Side, Dessert"}, lunch, {"Meal": "Tea", "Courses": "Dessert"}, dinner]
    bounds = [row | _scaled(row, 4 / 3) for row in sheets["Bounds"]]
    return sheets | {"Meals": meals, "Bounds": bounds}


def _single_lunches(sheets: Sheets) -> Sheets:
    """70 dishes that repeat freely, under twelve bounds on the plan's average: half a day's each."""
    bounds = [row | _scaled(row, 1 / 2) | {"Per": "plan average"} for row in sheets["Bounds"]]
    bounds.append({"Nutrient": "Fibre (g)", "Max": "9", "Per": "plan average"})
    fewer = _with_dishes(sheets, [row for number, row in enumerate(sheets["Dishes"]) if number % 10 < 7])
    return fewer | {"Meals": sheets["Meals"][:1], "Bounds": bounds, "Rules": [], "Categories": []}


def _scaled(bound: dict[str, str], factor: float) -> dict[str, str]:
    return {side: str(round(float(bound[side]) * factor)) for side in ("Min", "Max") if bound[side]}


TWISTS: dict[str, Callable[[Sheets], Sheets]] = {
    "": dict,
    "weekday rules": _weekday_rules,
    "repeating mains": _repeating_mains,
    "four meals": _four_meals,
    "single lunches": _single_lunches,
}

"""Small kitchens: one to solve in one's head, and the example week."""

from dataclasses import replace

from benchmarks.books import read_folder
from tests.books_in_memory import grids
from tests.shared import ROOT
from xlmenu.kitchen import Choice, Dish, Group, Kitchen, Meal, Serving, Sitting
from xlmenu.sheets.reader import read_kitchen

MAIN = ((("Main",),),)


def together(*names):
    return (Group("", frozenset(names)),)


def each(*names):
    return tuple(Group(name, frozenset({name})) for name in names)


def mains(days=2, meals=("Lunch",), costs=None, **fields):
    """Beans (1.00, 10 g of protein), fish (2.00, 20 g) and beef (4.00, 30 g), one of them at each meal."""
    costs = costs or {"beans": 1, "fish": 2, "beef": 4}
    dishes = {
        name: Dish(name, ("Main",), cost, {"Protein": 10.0 * k}) for k, (name, cost) in enumerate(costs.items(), 1)
    }
    servings = {Sitting(day, meal): 1 for day in range(1, days + 1) for meal in meals}
    return Kitchen(days, tuple(Meal(name, MAIN) for name in meals), servings, dishes, **fields)


def choice_of_two_mains(days=1, **fields):
    """Lunches at which half of the people take each."""
    choice = Choice(1, (("Main", 0.5), ("Main", 0.5)))
    return replace(mains(days, **fields), meals=(Meal("Lunch", (((choice,),),)),))


def example_week(scenario, edit=len):
    sheets = read_folder(ROOT / "templates" / "week")
    edit(sheets)
    headers = {name: list(dict.fromkeys(key for row in rows for key in row)) for name, rows in sheets.items()}
    book = {name: [keys, *([row.get(key) for key in keys] for row in sheets[name])] for name, keys in headers.items()}
    return read_kitchen(grids(book), scenario=scenario).kitchen


def lunches(*names):
    return {Sitting(day, "Lunch"): (Serving(name, "Main"),) for day, name in enumerate(names, 1)}

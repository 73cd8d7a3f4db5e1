"""The reader against the paper's model as printed, which shares no code with it."""

import runpy

import pytest

from tests.books_in_memory import from_csv, grids
from tests.shared import SHARED, needs_shared
from tests.sheets.reading import counted
from xlmenu.sheets.reader import read_kitchen

PAPER_SETS = {
    "Meat at lunch": "CA",
    "Light dinner": "CN",
    "No fish at lunch": "PP",
    "Dinner is not only vegetables": "PV",
    "Vegetables before pasta or rice": "EV",
    "One flour dish a meal": "PH",
    "Fruit every day": "PF",
}


@needs_shared
@pytest.mark.parametrize("name", ["hospital-week", "usda-100", "usda-250", "usda-630", "usda-pool"])
def test_costs_nutrients_and_categories_are_the_papers(name):
    folder = SHARED / "kitchens" / name
    reading = read_kitchen(grids(from_csv(SHARED / "kitchens" / "paper-rules", folder)))
    paper = runpy.run_path(str(SHARED / "reference" / "paper_model.py"))["Kitchen"](folder)
    dishes, rules = reading.kitchen.dishes, {rule.name: rule for rule in reading.kitchen.rules}

    assert reading.problems == ()
    assert list(dishes) == list(paper.index)
    assert [dish.cost for dish in dishes.values()] == pytest.approx(paper.cost, rel=1e-12)
    for nutrient, amounts in paper.nutrients.items():
        assert [dish.nutrients[nutrient] for dish in dishes.values()] == pytest.approx(amounts, rel=1e-12)
    members = {key: {dish for dish, k in paper.index.items() if flags[k]} for key, flags in paper.sets.items()}
    assert {key: counted(rules[rule]) for rule, key in PAPER_SETS.items()} == {
        key: members[key] for key in PAPER_SETS.values()
    }
    assert rules["Vegetables before pasta or rice"].when == members["CH"]

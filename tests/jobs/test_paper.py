"""The paper's kitchen, with the printed model as a second opinion."""

import runpy
from dataclasses import replace

import pytest

from tests.books_in_memory import add
from tests.jobs.memory_book import MemoryBook, paper_book, served
from tests.shared import SHARED, needs_shared
from xlmenu.jobs import Request, check_menu, compare, optimize

pytestmark = needs_shared
PATIENT = Request(time_limit=120)
HASTY = Request(time_limit=0.1)
"""For checks that do not look at the optimiser's menu."""


def violations(scenario, menu):
    model = runpy.run_path(str(SHARED / "reference" / "paper_model.py"))
    return model["violations"](model["Kitchen"](SHARED / "kitchens" / "hospital-week"), scenario, list(menu.values()))


@pytest.fixture(scope="module")
def local():
    book = MemoryBook(paper_book())
    return book, optimize(book, PATIENT)


@pytest.fixture
def copied(local):
    book = MemoryBook(paper_book())
    book.sheets["My menu"] = dict(local[0].sheets["Menu"])
    return book


def test_the_local_week_is_proven_cheapest(local):
    record = local[1].records[0]
    assert (record["status"], record["cost_per_person"]) == ("optimal", pytest.approx(26.1944, abs=5e-5))
    assert sum(line["cost"] for line in record["shopping_list"]) == pytest.approx(record["total_cost"])


def test_compare_finds_both_optima_and_the_printed_model_agrees():
    outcome = compare(MemoryBook(paper_book()), PATIENT)
    costs = {record["scenario"]: record["cost_per_person"] for record in outcome.records}
    assert costs == pytest.approx({"Local": 26.1944, "WHO": 25.58675}, abs=5e-5)
    assert [violations(record["scenario"], served(outcome, record)) for record in outcome.records] == [[], []]


def test_doubling_meat_prices_in_a_scenario_equals_doubling_them_by_hand():
    by_scenario, by_hand = paper_book(), paper_book()
    add(
        by_scenario,
        "Scenarios",
        {"Scenario": "Dear", "Based on": "Local", "Ingredients": "Meat, Chicken", "Price change (%)": 100},
    )
    for row in by_hand["Ingredients"]:
        if row[1] in ("Meat", "Chicken"):
            row[2] *= 2
    dear = optimize(MemoryBook(by_scenario), replace(PATIENT, scenario="Dear")).records[0]["total_cost"]
    assert dear == pytest.approx(optimize(MemoryBook(by_hand), PATIENT).records[0]["total_cost"], rel=1e-4)
    assert dear > 30


def test_the_optimisers_own_menu_checks_clean_at_the_same_cost(local, copied):
    record = check_menu(copied, HASTY).records[0]
    assert (record["status"], record["breaches"], record["problems"]) == ("kept", [], [])
    for key in ("total_cost", "menu", "shopping_list"):
        assert record[key] == local[1].records[0][key]


@pytest.mark.parametrize(
    ("planted", "rule"),
    [
        ({(1, "Lunch", "Main / Strong"): "hamburger", (5, "Lunch", "Main / Strong"): "hamburger"}, "No main or"),
        ({(2, "Lunch", "Starter"): "vegetable soup", (2, "Dinner", "Starter"): "vegetable soup"}, "Two meals between"),
        ({(3, "Lunch", "Main / Strong"): "pizza", (3, "Lunch", "Side"): None}, "Meat at lunch"),
        ({(4, "Lunch", "Dessert"): None, (4, "Dinner", "Dessert"): None}, "Fruit every day"),
        ({(6, "Lunch", "Side"): "hamburger; breaded chicken; roast beef"}, "Proteins (g)"),
    ],
)
def test_each_planted_breach_is_found_and_named(copied, planted, rule):
    for line, dish in planted.items():
        copied.type("My menu", *line, dish)
    outcome = check_menu(copied, HASTY)
    assert outcome.exit_code == 1
    assert any(breach["rule"].startswith(rule) for breach in outcome.records[0]["breaches"])
    assert rule in copied.text("Menu check")


def test_ctrl_c_keeps_the_best_menu_so_far():
    def interrupt(sentence):
        if "best so far" in sentence:
            raise KeyboardInterrupt

    book = MemoryBook(paper_book("usda-100"))
    outcome = optimize(book, Request(scenario="WHO", time_limit=120, gap=0), interrupt)
    assert (outcome.exit_code, len(served(outcome))) == (0, 14)
    assert "stopped early" in book.text("Summary")

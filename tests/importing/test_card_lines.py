"""Lines as cooks write them, from a card's text to the cells of Recipes."""

import pytest

from tests.importing.books import QuickBook, records
from tests.importing.cards import SHEETS, added, run, served

LIST = "Stew;Serves 10\nCourse;Main\nIngredients\n"


@pytest.fixture
def book(tmp_path):
    return QuickBook(tmp_path, SHEETS)


def imported(book, text):
    run(book, f'{LIST}"{text}"')
    return added(book)["Stew"][1]


@pytest.mark.parametrize(
    ("text", "name", "quantity", "unit"),
    [
        ("4 (28 ounce) cans tomatoes", "canned tomatoes", 112, "oz"),
        ("1 15-ounce can coconut milk", "coconut milk", 15, "oz"),
        ("2 tins tomatoes (400 g each)", "canned tomatoes", 800, "g"),
        ("2 latas de 400 g de tomate", "canned tomate", 800, "g"),
        ("200 g jar jalapeños", "canned jalapeños", 200, "g"),
        ("20 g jar thyme", "dried thyme", 20, "g"),
        ("½ cup or 4 oz sugar", "sugar", 4, "oz"),
        ("2 tomates cortados en gajos", "tomates cortados en gajos", 2, "piece"),
        ("400 g jar curry", "curry", 400, "g"),
        ("40 g jar cumin", "cumin", 40, "g"),
        ("a 400 g pack of beef", "beef", 400, "g"),
        ("2 x 150g salmon fillets", "salmon fillets", 300, "g"),
        ("8 pork chops (about 1½ pounds total)", "pork chops", 1.5, "lb"),
        ("1 cup plus 2 tbsp olive oil", "olive oil", pytest.approx(266.16, abs=0.01), "ml"),
        ("1#4oz beef", "beef", 1.25, "lb"),
        ("2 Ibs beef", "beef", 2, "lb"),
        ("100g/4oz cheddar", "cheddar", 100, "g"),
        ("1 cup/200 g sugar", "sugar", 200, "g"),
        ("2 cups (250 g) flour, sifted", "flour", 250, "g"),
        ("1-3/4 c. flour", "flour", 1.75, "cup"),
        ("2 and 1/2 cups flour", "flour", 2.5, "cup"),
        ("2 fl. oz. oil", "oil", 2, "fl oz"),
        ("beef: 1,5 kg", "beef", 1.5, "kg"),
        ("eggs x 3", "eggs", 3, "piece"),
        ("half an onion", "onion", 0.5, "piece"),
        ("Juice of 2 lemons", "lemons, juiced", 2, "piece"),
        ("juice ½ lime", "lime, juiced", 0.5, "piece"),
        ("juice of 2 kg oranges", "oranges, juiced", 2, "kg"),
        ("Juice 200 g", "Juice", 200, "g"),
        ("Juice 1 l, orange", "Juice, orange", 1, "l"),
        ("1 T-bone steak", "T-bone steak", 1, "piece"),
        ("1 l 2% milk", "2% milk", 1, "l"),
        ("4 cloves", "cloves", 4, "piece"),
        ("• 200 g finely chopped onions", "onion", 200, "g"),
        ("200 g onions, cut into 2 cm cubes", "onion", 200, "g"),
        ("1 kg rice (cooked)", "rice, cooked", 1, "kg"),
        ("1 kg beef, minced", "beef, minced", 1, "kg"),
        ("100 g cheese, such as feta", "cheese, such as feta", 100, "g"),
        ("500 g pepper, diced", "pepper, diced", 500, "g"),
        ("14 lb Beef, Ground, 80/20, #3", "Beef, Ground, 80/20", 14, "lb"),
        ("1 Cup (200 g) of Brown Sugar", "Brown Sugar", 200, "g"),
        ("a cup and a half of oil", "oil", 1.5, "cup"),
        ("1 kilo y medio de arroz", "arroz", 1.5, "kg"),
        ("1 cup whole wheat flour", "whole wheat flour", 1, "cup"),
        ("5 lb ground beef (19/79)", "ground beef, 19/79", 5, "lb"),
        ("2 cm turmeric", "fresh turmeric", "? 2 cm", None),
        ("3 potatoes, boiled", "potatoes", 3, "piece"),
        ("2 large sliced carrots", "carrots", pytest.approx(162, abs=1), "g"),
        ("2 tb oil", "oil", 2, "tbsp"),
        ("1 tspn oil", "oil", 1, "tsp"),
        ("1 cup fresh, or frozen, blueberries", "fresh blueberries", 1, "cup"),
        ("2 #10 cans peaches (3 kg each)", "canned peaches", 6, "kg"),
        ("1 #10 can tomatoes", "canned tomatoes", "? 1 #10 can", None),
        ("2 No. 10 cans peaches", "canned peaches", "? 2 No. 10 cans", None),
        ("1/4 cup or less salt", "salt", "? 1/4 cup or less", None),
        ("2 small to medium onions", "onion", "? 2 small to medium", None),
        ("a pinch of nutmeg", "nutmeg", "pinch", None),
        ("dukkah: a pinch", "dukkah", "pinch", None),
        ("dukkah: a spoonful", "dukkah", "? a spoonful", None),
        ("dukkah: a handful", "dukkah", "? a handful", None),
        ("Teff flour (dark): 55 g", "Teff flour, dark", 55, "g"),
        ("sugar to taste", "sugar", "to taste", None),
        # SR28: a large onion is 150 g to eat, and a tenth of one is peel.
        ("2 large onions", "onion", pytest.approx(333, abs=1), "g"),
        # SR28: a cup of cabbage is 89 g chopped and 70 g shredded, and a fifth of one is waste.
        ("1 cup chopped cabbage", "cabbage", 1, "cup"),
        ("2 cups shredded cabbage", "cabbage", 175, "g"),
        ("2 cups cabbage, finely shredded", "cabbage", 175, "g"),
        ("1 l shredded cabbage", "cabbage", pytest.approx(370, abs=1), "g"),
        # The book's own onion has the kitchen's weight per litre.
        ("1 cup sliced onion", "onion", 1, "cup"),
    ],
)
def test_a_line_is_read(book, text, name, quantity, unit):
    assert imported(book, text) == [(name, quantity, unit)]


@pytest.mark.parametrize(("cups", "amount"), [("Australian", (184.9, "g")), (None, (1.57, "cup"))])
def test_a_lighter_cut_is_weighed_by_the_books_cup_or_else_counts_as_fewer(tmp_path, cups, amount):
    book = QuickBook(tmp_path, SHEETS | {"Settings": [["Setting", "Value"], ["Cups and spoons", cups]]})
    assert imported(book, "2 cups shredded cabbage") == [("cabbage", *amount)]
    assert records(book, "Recipes")[-1]["Notes"] == "2 cups; shredded"


@pytest.mark.parametrize(
    "text",
    [
        *("2-3 kg beef", "2 to 3 kg beef", "500 g - 1 kg beef", "2 400 g onions", "4 onions (600 g)", "2 tins beef"),
        *(
            "2 tins (800 g) beef",
            "6 #10 cans beef",
            "100 g/1 lb beef",
            "1 heaped tbsp oil",
            "a knob of beef",
            "1.250 kg beef",
        ),
        *("A little oil, for greasing.", "oil for frying", "100 g oil, plus 50 g for the top", "80 g beef per portion"),
        *(
            "salt: '1 teaspoon'",
            "1 chicken of 2 kg",
            "2 portions beef",
            "2 slices beef",
            "500 beef",
            "9" * 400 + " g beef",
            "2 cm onion",
        ),
    ],
)
def test_a_doubtful_amount_is_asked_for(book, text):
    ((_, quantity, _),) = imported(book, text)
    assert quantity.startswith("?")
    assert "Stew" not in served(book)


@pytest.mark.parametrize("text", ["10 lettuce leaves", "10 leaves of lettuce", "10 hojas de lechuga"])
def test_a_leaf_is_no_head(book, text):
    ((_, grams, unit),) = imported(book, text)
    assert (unit, 30 < grams < 400) == ("g", True)


@pytest.mark.parametrize(
    ("text", "gross", "net"),
    [
        ("2 x 400 g tins chickpeas, drained", 800, 480),
        ("2 x 400 g tins chickpeas", 800, 480),
        ("1 x 400 g tin chickpeas (250 g drained)", 400, 250),
        ("2 x 400 g tins chickpeas (250 g drained)", 800, "?"),
        ("240 g drained canned chickpeas", 400, 240),
        ("1½ cups or 240 g canned chickpeas, drained", 400, 240),
        ("2 x 400 g tins dragon beans, drained", 800, "?"),
    ],
)
def test_the_liquid_in_a_tin_is_not_eaten(book, text, gross, net):
    imported(book, text)
    row = records(book, "Recipes")[1]
    assert row["Quantity"] == pytest.approx(gross, rel=0.08)
    assert row["Net (g)"] == (net if net == "?" else pytest.approx(net, rel=0.08))


@pytest.mark.parametrize(
    ("text", "gross", "net"),
    [
        ("210 g diced pumpkin", 300, 210),  # SR28: 30% of a pumpkin is rind and seeds.
        ("210 g pumpkin, diced", 210, None),
        ("2 cups or 210 g pumpkin, diced", 300, 210),
        ("210 g chopped onion", 210, 210),  # The book has its own onion.
        ("210 g chopped chicken legs", 210, None),
        ("210 g chicken thighs, bone-in", 210, None),
        ("210 g chicken, whole", 210, None),
    ],
)
def test_what_is_weighed_cut_up_is_all_eaten(book, text, gross, net):
    imported(book, text)
    row = records(book, "Recipes")[1]
    assert (row["Quantity"], row.get("Net (g)")) == (gross, net)


@pytest.mark.parametrize("name", ["reduced-salt stock cube", "fish stock cube", "banana leaves", "lime leaves"])
def test_what_is_named_after_a_food_is_no_part_of_it(book, name):
    assert imported(book, f"2 {name}")[0][0] == name


def test_the_juice_of_tomatoes_is_eaten(book):
    imported(book, "2 x 400 g tins tomatoes")
    assert "Net (g)" not in records(book, "Recipes")[1]


def test_one_text_may_hold_several_lines(book):
    lines = imported(book, "1 kg beef, 2 onions and 1 tbsp oil; salt and pepper")
    assert [line[:2] for line in lines] == [
        ("beef", 1),
        ("onion", 2),
        ("oil", 1),
        ("salt", "to taste"),
        ("pepper", "to taste"),
    ]


def test_each_gives_the_amount_to_every_food(book):
    assert imported(book, "100 g each beef and onion") == [("beef", 100, "g"), ("onion", 100, "g")]


@pytest.mark.parametrize(
    ("text", "name", "others"),
    [
        ("1 l chicken or vegetable stock", "chicken stock", "or vegetable stock"),
        ("1 l lamb or beef stock", "lamb stock", "or beef stock"),
        ("50 g butter or olive oil", "butter", "or olive oil"),
        ("50 ml avocado or other neutral oil", "avocado oil", "or other neutral oil"),
        ("1 kg chuck roast or ground beef", "chuck roast beef", "or ground beef"),
        ("1 l corn, soya or olive oil", "corn oil", "soya or olive oil"),
    ],
)
def test_the_first_of_several_foods_is_the_ingredient(book, text, name, others):
    imported(book, text)
    row = records(book, "Recipes")[-1]
    assert (row["Ingredient"], row["Notes"]) == (name, others)


@pytest.mark.parametrize(
    "name",
    [
        *("milk or dark chocolate", "diced or shredded chicken", "vanilla or plain soy milk"),
        *("homemade or purchased lemon curd", "yellow or white self-rising corn meal"),
    ],
)
def test_a_choice_that_reads_two_ways_is_kept_whole(book, name):
    assert " or " in imported(book, f"100 g {name}")[0][0]


def test_what_follows_a_choice_with_its_own_amount_is_not_said_of_the_first(book):
    imported(book, "500 g prepared chickpeas or 2 cans of chickpeas, drained")
    assert records(book, "Recipes")[1].get("Net (g)") in (None, "?")


def test_each_line_names_the_food_that_its_measure_means(book):
    assert [line[0] for line in imported(book, "1 tsp basil\n50 g basil")] == ["dried basil", "basil"]


def test_coriander_by_weight_may_be_the_leaf_or_the_seed(book):
    names = [line[0] for line in imported(book, "20 g coriander\n20 g coriander, chopped")]
    assert names == ["coriander (g)", "coriander"]


@pytest.mark.parametrize("amount", ["1 cup or 2 cups", "2-3 lb or 1 kg", "500 g to 1.250 kg", "1.250 kg to 2 kg"])
def test_two_amounts_of_one_kind_are_a_range(book, amount):
    assert imported(book, f"{amount} milk")[0][1] == f"? {amount}"


def test_a_bare_number_after_a_name_is_no_date(book):
    assert [line[0] for line in imported(book, "1 kg beef\nDukkah: 45000\nChecked: 3 March 2021")] == ["beef", "Dukkah"]


def test_a_sum_of_cups_and_spoons_waits_for_the_setting(tmp_path):
    book = QuickBook(tmp_path, SHEETS | {"Settings": [["Setting", "Value"], ["Cups and spoons"], ["Days", 1]]})
    assert imported(book, "1 cup plus 2 tbsp oil") == [("oil", "1 cup + 2 tbsp", None)]
    book.type_in({"Settings": {(2, 2): "Australian"}})
    assert served(book)["Stew"].recipe[0].gross_g == pytest.approx(0.29 * 900 / 10)


@pytest.mark.parametrize(
    ("text", "net"),
    [("1 l oil, for deep frying", "?"), ("1 l de aceite para freír", "?"), ("4 tbsp oil for frying", None)],
)
def test_the_oil_of_a_fryer_is_not_all_eaten(book, text, net):
    imported(book, text)
    assert records(book, "Recipes")[-1].get("Net (g)") == net
    assert net is None or "Stew" not in served(book)


@pytest.mark.parametrize(("beef", "portions"), [("200 g", 1), ("1.2 kg", "?")])
def test_one_serving_that_weighs_as_much_as_a_batch_is_asked_about(book, beef, portions):
    run(book, f"Stew\nYield;1 serving\nIngredients\n{beef} beef")
    assert added(book)["Stew"][0] == portions


@pytest.mark.parametrize(
    ("headers", "cells", "gross", "net"),
    [
        ("AP weight;Unit;Yield %", "2;kg;80", 2, "1.60 kg"),
        ("Gross (g);Waste (%)", "500;20", 500, 400),
        ("Gross (g);Yield", "500;80%", 500, 400),
        ("EP weight (g);Yield %", "400;80", 500, 400),
        ("Gross (g);Net (g);Yield %", "500;450;80", 500, 450),
        ("Quantity;Unit;Yield %", "500;g;100", 500, None),
        ("Quantity;Unit;Yield %", "500;g;80", 500, "?"),
        ("Quantity;Unit;EP %", "500;g;80", 500, "?"),
        ("AP Qty;Unit;Yield %", "500;g;80", 500, 400),
        ("Gross (g);Waste (g)", "500;20", 500, "?"),
        ("Gross (g);Trim", "500;20", 500, "?"),
        ("Gross (g);Yield %", "500;250", 500, "?"),
    ],
)
def test_a_column_of_what_is_left_after_trimming(book, headers, cells, gross, net):
    run(book, f"Stew;Serves 10\nCourse;Main\nIngredient;{headers}\nbeef;{cells}\n")
    row = records(book, "Recipes")[-1]
    assert (row["Quantity"], row.get("Net (g)")) == (gross, net)


def test_a_long_bracket_does_not_make_prose_of_a_line(book):
    ((name, quantity, _),) = imported(book, "Dragon cubes (traditionally, just salt would be used but I like these)")
    assert (name.startswith("Dragon cubes"), quantity) == (True, "?")

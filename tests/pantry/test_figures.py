"""The pantry's figures are SR28's, and its labels fit the rest of the program."""

import pytest

from tests.shared import SHARED, needs_shared
from xlmenu.language import speaking
from xlmenu.pantry import extract, find, foods, sr28
from xlmenu.pantry.weights import litres_in
from xlmenu.sheets.food.allergen_words import FAMILIES, allergens_in_name
from xlmenu.sheets.schema.food import FOOD_KINDS


@needs_shared
@pytest.mark.slow
def test_the_figures_are_sr28s_cells():
    folder = SHARED / "food-tables"
    assert list(sr28.rows_of("sr28.csv")) == extract.read_abbreviated(folder / "usda-sr28.xlsx").to_dict("records")
    measures = extract.read_measures(folder / "usda-sr28-weight.txt")
    assert list(sr28.rows_of("sr28_measures.csv")) == measures.to_dict("records")


def test_every_number_kind_and_piece_is_a_known_one():
    for food in foods():
        assert set(sr28.parts_of(food.number) + sr28.parts_of(food.drained_number or food.number)) <= sr28.rows().keys()
        assert food.kind in FOOD_KINDS
        assert food.edible_piece_g or not food.usual_piece, food.name


@pytest.mark.parametrize(
    ("name", "edible_g"),
    [
        *[("lettuce", 360), ("lettuce leaves", 14.4), ("Lettuce, leaves", None), ("cabbage leaves", 23)],
        *[("large onions", 150), ("onions, small", 70), ("onion slices", 14), ("onions, thin slices", None)],
        *[("Garlic, cloves", 3), ("thyme sprigs", 0.5), ("bay leaves", 0.2), ("potato chunks", None)],
        *[("tomatoes", 123), ("Roma tomatoes", 62), ("pak choi", 840), ("baby bok choy", 90), ("Thai chillies", 2)],
        *[("turnips", 122), ("baby turnips", None), ("small baby turnips", None), ("stock cubes", None)],
        *[("cucumber", 301), ("small cucumber", 210.7), ("large cucumber", 301), ("large shallots", 42)],
        *[("gajos de tomate", 31), ("tomates en gajos", 123), ("onions in large slices", 110)],
        *[("lemons", 58), ("lemons, juiced", 48), ("limes, zest and juice", 44)],
        *[("trout fillets", 79), ("trout", None), ("salmon fillets", 150), ("salmon", None), ("pork sausages", None)],
    ],
)
def test_a_piece_is_what_the_name_counts(name, edible_g):
    assert find(name).edible_piece_g == (edible_g and pytest.approx(edible_g))


def test_household_weights_are_as_bought():
    assert [find("onion").weight_of(measure) for measure in ("large", "rodajas", "sprig")] == [166.7, 15.6, None]


@pytest.mark.parametrize(
    ("name", "edible_percent", "kcal"),
    [
        ("tins chickpeas, drained", 60, 139),
        ("canned chickpeas", 60, 139),
        ("drained chickpeas", 100, 139),
        ("canned chickpeas (drained weight)", 100, 139),
        ("canned black beans", 100, 91),
        ("canned black beans, drained and rinsed", 60, 132),
        ("potatoes, peeled", 75, 77),
        ("peeled potatoes", None, 77),
    ],
)
def test_what_is_drained_or_peeled_off_is_not_eaten(name, edible_percent, kcal):
    assert (find(name).edible_percent, find(name).nutrients["Energy (kcal)"]) == (edible_percent, kcal)


@pytest.mark.parametrize(
    ("name", "grams"),
    [
        ("almonds", 143),
        ("sliced almonds", 92),
        ("almond flour", 95),
        ("breadcrumbs", 108),
        ("panko", 60),
        ("orzo", 185),
        ("mashed banana", 225),
        ("peeled banana", 150),
        ("sliced onion", 115),
        ("cebolla en rodajas", 115),
        ("diced tomato", 180),
        ("hazelnuts, ground", 115),
    ],
)
def test_a_cup_weighs_what_that_form_of_the_food_does(name, grams):
    assert find(name).litre_g * litres_in("cup") == pytest.approx(grams, abs=0.1)


def test_of_a_juiced_fruit_only_the_juice_is_eaten():
    whole, juiced = find("oranges"), find("oranges, juiced")
    assert juiced.piece_g == pytest.approx(whole.piece_g, rel=0.01)
    assert (whole.nutrients["Fibre (g)"], juiced.nutrients["Fibre (g)"]) == (2.4, 0.2)


def test_a_spoon_of_flaky_salt_is_lighter():
    grams = [find(name).litre_g for name in ("salt", "Morton kosher salt", "Diamond Crystal kosher salt")]
    assert grams == pytest.approx([1234, 972, 592], abs=1)


def test_a_piece_and_a_cup_are_given_as_bought():
    onion, milk = find("onion"), find("milk")
    assert (onion.edible_percent, onion.piece_g, onion.litre_g) == (90, 122.2, 751.4)  # 110 g; 160 g a US cup
    assert (milk.edible_percent, milk.piece_g, milk.litre_g) == (100, None, 1031.3)
    assert find("double cream").litre_g == pytest.approx(1006, abs=1)  # Not whipped.


@pytest.mark.parametrize(
    "name", ["almonds", "peas", "broccoli florets", "boneless pork chops", "pineapple chunks", "avocado flesh"]
)
def test_food_that_is_bought_trimmed_has_no_refuse(name):
    assert find(name).edible_percent is None


@pytest.mark.parametrize(
    ("name", "english", "spanish"),
    [("carrot", "none", "ninguno"), ("eggs", "egg", "huevo"), ("pasta", "gluten, ?", "gluten, ?"), ("ham", "?", "?")],
)
def test_allergens_as_a_cell_takes_them(name, english, spanish):
    assert find(name).allergens_text == english
    with speaking("es"):
        assert find(name).allergens_text == spanish


def test_nothing_canned_or_cured_is_vouched_for():
    assert {name for food in foods() for name in food.english_allergens} <= FAMILIES.keys()
    processed = [
        food for food in foods() if food.form == "canned" or (food.form, food.english_group) == ("prepared", "Meat")
    ]
    assert {food.name for food in processed if food.allergens_known} == {
        "lard",
        "beef dripping",
        "duck fat",
        "goose fat",
    }


def test_no_name_gives_away_an_allergen_that_its_food_lacks():
    for food in filter(lambda food: food.allergens_known, foods()):
        listed = {*food.english_allergens, *food.english_may_contain}
        assert allergens_in_name(food.name) <= listed or food.name == "milkfish", food.name


def test_a_mix_has_the_mean_of_its_parts_and_says_so():
    # Two parts onion at 40 kcal, and one each of carrot at 41 and celery at 16.
    assert find("mirepoix").nutrients["Energy (kcal)"] == 34.25
    assert "a mix of foods" in find("mirepoix").source


def test_a_mix_has_no_figure_that_one_part_lacks():
    assert "Vitamin K (µg)" in sr28.nutrients("11282").keys() - sr28.nutrients("02049").keys()
    assert "Vitamin K (µg)" not in sr28.nutrients("11282+02049")


@pytest.mark.parametrize("name", ["mussels", "clams", "oysters", "lobster", "chicken drumsticks", "rabbit"])
def test_shells_and_bones_are_not_eaten(name):
    assert 5 < find(name).edible_percent < 85


def test_a_stand_in_says_that_it_is_one():
    assert ["nearest food" in find(name).source for name in ("double cream", "heavy cream")] == [True, False]

"""The candidates for a name that is not filled."""

import pytest

from xlmenu.pantry import as_chosen, candidates, find


@pytest.mark.parametrize(
    ("name", "first"),
    [
        ("paneer", "paneer"),
        ("brocolli", "broccoli"),
        ("chickhen", "chicken meat"),
        ("fresh oregano", "fresh oregano"),
        # A name that says less, one that says more, and another of the same noun.
        ("herb butter", "butter"),
        ("sardines", "canned sardines"),
        ("fish", "cod"),
        ("sambhar masala", "garam masala"),
        # The rarest word may be in a remark, or beside the food.
        ("smoked sausages, the farmer's choice", "smoked sausage"),
        ("peanut butter, warm water", "peanut butter"),
        ("canned mackerel in mustard sauce", "canned mackerel"),
        ("bone in goat, tough cuts", "goat"),
        ("parmesan cheese, aged 24 months", "parmesan"),
        ("olive and wibble oil", "olive oil"),
        ("noisette of lamb", "stewing lamb"),
        ("wibble, clarified butter", "ghee"),
        ("ajo asado", "garlic"),
        ("aceite vegetal líquido", "vegetable oil"),
    ],
)
def test_the_likeliest_candidate_comes_first(name, first):
    assert candidates(name)[0].name == first


@pytest.mark.parametrize(
    "name",
    [
        *("qqqq", "khoa", "curry leaves", "nutritional yeast", "sea aster", "fruit puffs"),
        # Made from a food, or part of its plant.
        *("green wibble paste", "guava paste", "cassava leaves", "brisket seasoning", "esencia de naranja"),
        # Only the noun is shared.
        *("cow skin", "pandan juice", "yam flour"),
        *("sweet bean paste", "pierogi filling", "hazelnut liqueur", "turkey carcass"),
        # Meat and fish go with nothing else.
        *("fish cakes", "prawn crackers", "dark chocolate hearts", "fruit mince", "vegetarian mince"),
    ],
)
def test_nothing_absurd_is_offered(name):
    assert candidates(name) == []


@pytest.mark.parametrize(
    ("name", "described"),
    [
        ("rice pudding", "PUDDINGS,RICE"),
        ("pork lungs", "PORK,FRSH,VAR MEATS&BY-PRODUCTS,LUNGS"),
        ("minestrone", "SOUP,MINESTRONE"),
    ],
)
def test_candidates_come_from_all_of_sr28(name, described):
    assert any(food.description.startswith(described) for food in candidates(name))


@pytest.mark.parametrize(("name", "unwanted"), [("burgers", "veggie"), ("fish", "alaska")])
def test_an_everyday_name_is_offered_no_specialty(name, unwanted):
    names = [food.name for food in candidates(name)]
    assert names
    assert unwanted not in " ".join(names)


@pytest.mark.parametrize(
    ("name", "is_weighed"),
    [
        ("tomatoes, from Maria", True),
        ("ripe tomatoes galore", True),
        ("bushel tomatoes", False),
        ("tomato slivers", False),
    ],
)
def test_a_chosen_food_lends_its_piece_only_where_pieces_are_counted(name, is_weighed):
    assert (as_chosen(name, find("tomato")).piece_g is not None) == is_weighed

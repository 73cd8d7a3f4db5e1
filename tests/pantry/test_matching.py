"""A name finds the food that it surely is, and otherwise nothing."""

import pytest

from xlmenu.language import speaking
from xlmenu.pantry import find, foods, readings
from xlmenu.pantry.words import WORDS


def test_every_name_finds_its_own_food():
    """What may be bought breaded must be called raw."""
    found = {(food.name, name): readings(name) or readings(f"raw {name}") for food in foods() for name in food.names}
    assert [name for (food, name), read in found.items() if food not in [each.name for each in read]] == []


def test_no_word_that_is_passed_over_names_a_food():
    """But for the name of a family, which is passed over only beside a member: `cheddar cheese`."""
    lists = {name for name, words in WORDS["details"].items() if any(map(find, words))}
    families = {"egg", "cheese", "fish", "nuts", "garlic", "pasta", "steak", "baked goods", "pork", "melon", "lettuce"}
    assert lists <= families


def test_a_food_is_named_in_the_books_language():
    with speaking("es"):
        assert find("eggplant").name == "berenjena"
    assert find("berenjenas").name == "aubergine"


@pytest.mark.parametrize(
    ("name", "food"),
    [
        ("Onions, finely diced", "onion"),
        ("large ripe tomatoes (chopped)", "tomato"),
        ("Tinned chopped tomatoes", "canned tomatoes"),
        ("flour, plain", "plain flour"),
        ("whole-wheat flour", "wholemeal flour"),
        ("Beef, minced", "minced beef"),
        ("garlic cloves, minced", "garlic"),
        ("cloves of garlic", "garlic"),
        ("ground cloves", "cloves"),
        ("freshly ground black pepper", "black pepper"),
        ("pepper", "black pepper"),
        ("Peppers, red", "red pepper"),
        ("peppers", "green pepper"),
        ("fresh basil leaves", "basil"),
        ("basil, dried", "dried basil"),
        ("ginger, ground", "ground ginger"),
        ("grated fresh ginger", "ginger"),
        ("boneless, skinless chicken thighs", "chicken thigh"),
        ("salmon fillets", "salmon"),
        ("tuna fillet", "fresh tuna"),
        ("Chocolate, milk", "milk chocolate"),
        ("chocolate milk", "chocolate milk"),
        ("egg whites", "egg white"),
        ("white eggs", "egg"),
        ("free-range eggs, beaten", "egg"),
        ("butter, softened, for greasing", "butter"),
        ("cilantro (coriander)", "coriander"),
        ("rice (cooked)", "cooked rice"),
        ("chickpeas, drained and rinsed", "canned chickpeas"),
        ("hot vegetable stock", "vegetable stock"),
        ("salt, to taste", "salt"),
        ("Egg, whites", "egg white"),
        ("pepper, diced", "green pepper"),
        ("Rice, pudding", "pudding rice"),
        ("sunflower seed oil", "sunflower oil"),
        ("Flour, AP", "plain flour"),
        ("water, filtered, room temp", "water"),
        ("CHIX BRST BNLS SKNLS", "chicken breast"),
        ("Cheese Cheddar Shredded", "cheddar"),
        ("Onion red", "onion"),
        ("Oil olive", "olive oil"),
        ("Pepper black ground", "black pepper"),
        ("Beans, canned, black", "canned black beans"),
        ("Spices, cumin, ground", "cumin"),
        ("Onion, big (Allium cepa)", "onion"),
        ("Wheat flour, atta", "wholemeal flour"),
        ("boneless skin-on chicken thighs", "chicken thigh with skin"),
        ("spaghetti, cooked according to the packet", "spaghetti"),
        ("pork loin, trimmed of fat and cut into cubes", "pork loin"),
        ("Peaches, sliced in heavy syrup", "peaches in syrup"),
        ("lentils, boiled", "cooked lentils"),
        ("pasta, cooked weight", "cooked pasta"),
        ("toor dal", "toor dal"),
        ("ground beef (AP)", "minced beef"),
        ("thumb-size piece of ginger", "ginger"),
        ("boneless chicken, cut into pieces", "chicken meat"),
        ("zest 1 lemon", "lemon zest"),
        ("apples, quarterd", "apple"),
        ("BEEF GROUND FZ", "minced beef"),
        ("Raw ground beef (no more than 20% fat)", "minced chuck"),
        ("eggplant (aubergine), sliced", "aubergine"),
        ("oranges, segmented", "orange"),
        ("juice of 1 lemon", "lemon juice"),
        ("lemon or lime juice", "lemon juice"),
        ("white fish, such as cod", "cod"),
        ("carrots, cut into 1-inch cubes (about 2 cups)", "carrot"),
        ("dientes de ajo picados", "garlic"),
        ("Pechugas de pollo sin piel", "chicken breast"),
        ("limones", "lemon"),
        ("nuez", "walnuts"),
        ("atún enlatado", "canned tuna"),
        ("comino molido", "cumin"),
        ("Produce, carrots", "carrot"),
        ("parsley, rinsed, dried and chopped", "parsley"),
        ("onion finely chopped and set aside", "onion"),
        ("butter. Take it out of the fridge first", "butter"),
        ("green shallots", "spring onion"),
        ("Broccoli, stalks", "broccoli stalks"),
        ("Italian parsley", "parsley"),
        ("cream, whipped", "heavy cream"),
    ],
)
def test_what_does_not_matter(name, food):
    assert find(name).name == food


@pytest.mark.parametrize(
    "name",
    [
        *("vegan butter", "vegan mince", "gluten-free flour", "dried banana", "cooked leeks", "canned leeks"),
        *("vegetable stock cube", "curry leaves", "radish leaves", "fresh oregano", "diced paprika", "onion rings"),
        *("skinless chicken wings", "shredded chicken", "minced salmon", "mashed potato"),
        *("frozen orange juice", "salt and pepper", "butter or margarine", "garlic butter", "sugar apple"),
        *("rice pudding", "peach syrup", "chickpeas", "Eggs, white", "diced tomatoes", "soaked lentils", "paneer"),
        *("cheese, such as feta", "tomatoes (400 g tin)", "water or stock", "salt, substitute", "mince (Quorn)"),
        *("leeks, cooked and cut into rings", "ground beef 73/27", "milk (oat)", "lemon sugar", "potato salad"),
        *("olives in oil", "chicken in broth", "banana loaf", "fenugreek leaves", "Spice, garlic", "sliced turkey"),
        *(
            "Eggs, large, white",
            "Feta, cow milk",
            "salt + pepper",
            "yeast flakes",
            "rice, cooked until tender",
            "Bread, from white flour",
            "bread sticks",
            "lamb chops, lean",
            "Tomatoes, green, #10",
            "Salad, potato",
            "batter",
            "beens",
            "parmigiana",
            "chow mein noodles",
            "brisket, all visible fat discarded",
            "canned tuna, reserve the oil",
            "cassis",
            "tomato sauce",
            "broccoli, stalks thinly sliced",
            "eggs, yolks beaten",
            "celery, root trimmed",
            "green garlic",
        ),
        *("ground beef (20 to 25% fat)", "ONIONS DRY", "chicken pieces", "beef cube", "pasta water", "pimento"),
        *("flour (use rice flour)", "Bread, soda", "ground crayfish", "grated coconut"),
        *("paneer (cottage cheese)", "apple crisp", "pumpkin, pureed", "thin coconut milk", "thin cream", "turkeys"),
        *("chicken, cut into small pieces with bone", "chicken quarters", "chicken (split in halves)", "beef ribs"),
        *("canned pineapple, reserve the syrup", "minced meat (about 60% pork)", "fresh white cheese", "Old Bay"),
        *("oranges, zested and split", "mushrooms, soaked", "parsley root", "tostadas de ajonjolí"),
        *("manteca", "tortilla", "chips", "arroz con leche", "chopped", "", "?"),
    ],
)
def test_what_could_be_another_food(name):
    assert find(name) is None


@pytest.mark.parametrize(("slip", "food"), [("celary", "celery"), ("cucumbre", "cucumber"), ("pecannuts", "pecans")])
def test_a_slip_gets_the_figures_but_vouches_for_no_allergens(slip, food):
    assert (find(slip).name, find(slip).allergens_known, find(food).allergens_known) == (food, False, True)


@pytest.mark.parametrize(
    "name", ["chicken tenders", "Chicken, strips", "clam strips", "mozzarella sticks", "milanesa de res", "hamburger"]
)
def test_what_may_be_bought_breaded_or_bound_is_not_filled(name):
    assert find(name) is None


@pytest.mark.parametrize("name", ["raw chicken tenders", "chicken breast, cut into strips", "beef strips"])
def test_bare_meat_of_the_same_shape_is_filled(name):
    assert find(name).allergens_text == "none"


@pytest.mark.parametrize(
    ("name", "allergens"),
    [
        ("mustard greens", "mustard"),
        ("olive oil (or butter)", "may contain milk"),
        ("sunflower or sesame oil", "may contain sesame"),
        ("olive or vegetable oil", "?"),
    ],
)
def test_what_else_may_be_used_puts_its_allergens_in_doubt(name, allergens):
    assert find(name).allergens_text == allergens

"""Words beside a food's name that leave it that food, as `chopped` does an onion. Some change how it is weighed."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import takewhile

from xlmenu.pantry.food import PantryFood
from xlmenu.pantry.words import SIZES, WORDS, cuts_in, measure_named, stems, stems_in


@dataclass(frozen=True)
class Detail:
    """The foods that one list of words may be said of."""

    fits: str = ""
    """Forms, groups, or a form and a group, split by commas. Empty for all."""
    but_not: str = ""
    described: str = ""
    """A pattern that SR28's description of the food must begin with."""

    def applies_to(self, food: PantryFood) -> bool:
        kinds = {food.form, food.english_group, f"{food.form} {food.english_group}"}
        fits = not self.fits or not kinds.isdisjoint(self.fits.split(", "))
        return fits and kinds.isdisjoint(self.but_not.split(", ")) and bool(re.match(self.described, food.description))


_SALADS = "LETTUCE|SPINACH|CHARD|KALE|CABBAGE|ARUGULA|CRESS|GRNS|GREENS|COLLARDS"
_HERBS = "BASIL|PARSLEY|CORIANDER.*LEA|MINT|DILL WEED|THYME|ROSEMARY|SAGE,G|OREGANO|TARRAGON|MARJORAM|BAY LEAF|CHIVES"
_OTHER_BY_ORIGIN = "CREAM|CHEESE,CHEDDAR|YOGURT|GINGER|CORN|.*(MINT|CORIANDER|CHOC|COFFEE|TEA,|SAUCE|DRSNG|SOUP)"
"""Irish cream is no cream, Greek cheese no cheddar, and Thai ginger no ginger."""
_DETAILS = {
    "any food": Detail(),
    "prepacked": Detail(but_not="fresh, herb"),
    "origin": Detail(but_not="Meat, Fish, Cereals, Eggs, Potatoes, Pulses", described=f"(?!{_OTHER_BY_ORIGIN})"),
    "colour": Detail("fresh Vegetable, fresh Fruit, fresh Potatoes", described="(?!PEAS|CARROT|PUMPKIN|SWEET POT)"),
    "green": Detail("fresh Vegetable", described="(?!SHALLOT|ONIONS,(RAW|SWT))"),  # A green bulb is its shoots.
    "young": Detail("fresh Vegetable, fresh Potatoes, herb"),
    "reared": Detail("Meat, Fish, Eggs, Dairy"),
    "caught": Detail("fresh Fish"),
    "smoked": Detail(described="CHEESE|SALT,|PAPRIKA|HAM,|POLISH|CHORIZO|PORK,CURED,BACON"),
    "unsweetened": Detail("Fruit, Nuts and seeds", described="(?!.*([ ,(](SWTND|SWEETENED)|SYRUP))"),
    "wine": Detail(described="ALCOHOLIC BEV,WINE,TABLE"),
    "stock": Detail(described="SOUP.*(BROTH|STOCK)(?!.*(DRY|CUBE|COND))"),
    "stock cubes": Detail(described="SOUP.*CUBE"),
    "cut": Detail(but_not="spice"),
    "thickness": Detail(but_not="spice", described="(?!CREAM|MILK|.*(COCONUT|COCNT))"),  # Thin cream has less fat.
    "cubed": Detail("fresh, Dairy, prepared Cereals, prepared Pulses"),  # A stock cube is not stock.
    "minced": Detail(but_not="spice, fresh Meat, Fish"),  # Minced meat is another food, with more fat.
    "grated": Detail("fresh, herb, Dairy, Sweets, prepared, dry Nuts and seeds", "fresh Meat"),
    "crushed": Detail("herb, spice, dry Nuts and seeds, prepared Cereals, Sweets"),
    "broken": Detail("spice", described="PEPPERS,|.*(BAY LEAF|CINNAMON)"),
    "blended": Detail("fresh Vegetable, fresh Fruit, canned Vegetable, herb"),
    "mashed": Detail("fresh Fruit, herb, canned, prepared Pulses, prepared Vegetable, prepared Eggs"),
    "ground": Detail("spice, dry Nuts and seeds"),
    "powder": Detail("spice"),
    "dried": Detail("dry, spice"),
    "fresh": Detail("fresh, herb, plain, prepared Cereals, prepared Meat, prepared Pulses, dry Nuts and seeds"),
    "raw": Detail("fresh, herb, dry"),
    "frozen": Detail(
        "Meat, Fish, fresh Fruit, fresh Nuts and seeds, prepared Cereals, prepared Eggs", described="(?!.*JUICE)"
    ),
    "thawed": Detail("prepared, fresh Meat, fresh Fish, fresh Fruit"),
    "canned": Detail(described=".*(CND|CANNED|SOUP|SAUCE|CATSUP|RELISH)"),
    "bought": Detail("plain, prepared, canned, spice"),
    "cleaned": Detail(
        "fresh, herb, canned, spice, prepared Fish, prepared Eggs, prepared Potatoes, prepared Vegetable"
    ),
    "peeled": Detail(
        "fresh, herb, canned, dry Fruit, dry Pulses, dry Nuts and seeds, prepared Fish, prepared Eggs, Potatoes"
    ),
    "whole": Detail("fresh, herb, canned, spice, dry Pulses, dry Nuts and seeds, prepared Eggs", "fresh Fish"),
    "rinsed": Detail("dry, canned, fresh, herb, prepared Pulses, prepared Cereals"),
    "measured": Detail("dry, spice, herb, fresh, Dairy, canned, prepared Cereals"),
    "soaked": Detail("dry, spice, herb, Vegetable, fresh Potatoes", but_not="canned"),
    "toasted": Detail("spice, dry Nuts and seeds, prepared Cereals"),
    "unsalted": Detail("dry Nuts and seeds", described="(?!.*W/ ?SALT)"),
    "citrus": Detail("fresh Fruit", described="LEMON|LIME|ORANGE|GRAPEFRUIT"),
    "stalks": Detail("fresh Vegetable, herb"),
    "florets": Detail("Vegetable", described="BROCCOLI|CAULIFLOWER"),
    "leaves": Detail("herb, spice, fresh Vegetable", described=f".*({_SALADS}|{_HERBS})"),
    "herb": Detail(described=f".*({_HERBS})"),
    "spice": Detail("spice"),
    "wedges": Detail("fresh Fruit, fresh Vegetable, Dairy"),
    "bread": Detail(described="BREAD,"),
    "boneless": Detail("Meat, Fish"),
    "skinless": Detail("Meat, Fish, fresh, herb, dry Nuts and seeds", described="(?!.*& ?SKN|.*AND SKIN)"),
    "skin on": Detail(described=".*(& ?SKN|AND SKIN)"),
    "unpeeled": Detail("Fish, Potatoes, fresh Vegetable, fresh Fruit, herb, dry Nuts and seeds"),
    "meat": Detail("fresh Meat", described=".*GROUND"),
    "beaten": Detail("Eggs"),
    "egg": Detail("fresh Eggs"),
    "temperature": Detail("plain, prepared, fresh Eggs, canned Fruit", described="(?!SALSA|SAUSAGE|MUSTARD)"),
    "dairy": Detail("Dairy, Eggs"),
    "plain": Detail("Dairy, Cereals, Drinks, Nuts and seeds, Pulses, Oils"),
    "split": Detail("dry Pulses, prepared Cereals, fresh, spice"),
    "stoneless": Detail("Fruit"),
    "unthawed": Detail(described=".*(FRZ|FROZEN)"),
    "pulses": Detail("Pulses"),
    "dressing": Detail(described="SALAD DR"),
    "soup": Detail(described="SOUP.*COND"),
    "baked goods": Detail("prepared Cereals"),
    "chocolate": Detail("Sweets", described=".*CHOC"),
    "pork": Detail("Meat", described="PORK|HAM"),
    "melon": Detail(described="MELON|WATERMELON"),
    "cereal": Detail(described="CEREALS"),
    "lettuce": Detail(described="LETTUCE|ARUGULA|ENDIVE|RADICCHIO"),
    "mushrooms": Detail(described="MUSHROOM"),
    "cheese": Detail(described="CHEESE"),
    "fish": Detail("Fish"),
    "nuts": Detail("dry Nuts and seeds"),
    "squash": Detail(described="SQUASH"),
    "garlic": Detail(described="GARLIC,RAW"),
    "whipped": Detail(described="CREAM,FLUID"),
    "pasta": Detail(described="PASTA"),
    "steak": Detail("fresh Meat, fresh Fish", described="(?!.*GROUND)"),
    "poultry": Detail(described="CHICKEN|TURKEY|DUCK"),
    "enriched": Detail("Cereals"),
    "edible": Detail("fresh, herb"),
    "tips": Detail(described="ASPARAGUS|BROCCOLI"),
    "grains": Detail(described="RICE,"),
    "strength": Detail(described="CHEESE|CURRY|PAPRIKA|CHILI P|MUSTARD|PEPPERS,.*(HOT|CHILI)|SAUSAGE|.*SALSA"),
    "ready": Detail("plain Seasonings, plain Oils", described="SAUCE|SALAD DRSNG|MUSTARD"),
    "ball": Detail(described="TAMARIND"),
}
"""By the name of their list of words."""
_MOST_EDIBLE_ON_THE_BONE = 85
"""In %. A cut with more is listed without its bone."""
_CHANGED = {"soaked", "whipped"}
"""If this was done before the food is measured, its weight or its volume is no longer that of what is bought."""
_TRIMMED = {"boneless", "edible", "florets", "leaves"}
"""These say that the refuse is off before the food is weighed."""
_CUT_UP = {"cut", "cubed", "minced", "grated", "mashed", "blended"}
"""So do these in `diced pumpkin`. But meat and fish may be cut through the bone."""


@dataclass(frozen=True)
class Said:
    """The words of a name beyond those of the food's own."""

    before: Sequence[str]
    """In its first clause, where they say how the food is when it is weighed: `peeled potatoes`."""
    after: Collection[str]
    """In later ones, where they may say what is done next: `potatoes, peeled`."""
    known_of_it: Collection[str] = ()
    """Those that need be no details, since other names of the food have them."""


@cache
def lists_of(word: str) -> frozenset[str]:
    """The names of the lists of details that hold this stem."""
    return frozenset(key for key, words in _stems().items() if word in words)


@cache
def _stems() -> dict[str, frozenset[str]]:
    return {key: stems_in(texts) for key, texts in WORDS["details"].items()}


def as_said(food: PantryFood, said: Said, *, is_in_can: bool) -> PantryFood | None:
    """The food as it is bought and weighed. None if one of the words would make it another food."""
    fitting = {word: _fitting(word, food) for word in (*said.before, *said.after)}
    if not all(keys or word in said.known_of_it for word, keys in fitting.items()):
        return None
    first = {key for word in said.before for key in fitting[word]}
    later = {key for word in said.after for key in fitting[word]}
    if first & _CHANGED:
        return None
    is_cut_up = first & _CUT_UP and food.english_group not in ("Meat", "Fish")
    if (first | later) & _TRIMMED or "peeled" in first or is_cut_up:
        food = replace(food, edible_percent=None)
    if not stems("other sizes").isdisjoint(fitting):
        food = replace(food, edible_piece_g=None, usual_piece="")
    food = replace(food, edible_piece_g=_piece(food, said), cut=_cut(food, said))
    if "drained" in first or "drained weight" in first | later:
        return replace(food, number=food.drained_number or food.number)
    if "drained" in later or (is_in_can and food.drained_number == food.number):
        return replace(food, number=food.drained_number or food.number, edible_percent=food.drained_percent)
    return food


def _fitting(word: str, food: PantryFood) -> set[str]:
    def fits(key: str) -> bool:
        if key in ("drained", "drained weight"):
            return food.drained_percent is not None
        if key == "on the bone":
            return food.english_group in ("Meat", "Fish") and (food.edible_percent or 100) <= _MOST_EDIBLE_ON_THE_BONE
        return _DETAILS[key].applies_to(food)

    return set(filter(fits, lists_of(word)))


def _cut(food: PantryFood, said: Said) -> str:
    """`Walnuts, ground` are measured first. Onions cannot be, so `onions, sliced` are sliced first."""
    is_produce = food.form == "fresh" and food.english_group in ("Vegetable", "Fruit")
    return next(iter(cuts_in(said.before) or cuts_in(said.after if is_produce else ())), "")


def _piece(food: PantryFood, said: Said) -> float | None:
    """The edible weight of what a recipe counts: `lettuce leaves` are counted by the leaf."""
    counted = takewhile(lambda word: word not in WORDS["openers"]["how"], said.before)  # Not `in wedges`.
    first, later = ({each for word in words if (each := measure_named(word))} for words in (counted, said.after))
    if parts := first.difference(SIZES):
        return food.edible_weight_of(parts.pop()) if len(parts) == 1 else None
    # Are `2 onions, thin slices` two onions or two slices?
    if any(food.edible_weight_of(part) != food.edible_piece_g for part in later.difference(SIZES)):
        return None
    sizes = first | later.intersection(SIZES)
    return food.edible_weight_of(sizes.pop()) if len(sizes) == 1 else food.edible_piece_g

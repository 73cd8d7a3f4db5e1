"""Everyday ingredients with their figures, so that a new book needs no food table.

`sr28.csv` and `sr28_measures.csv` are USDA's, copied by `extract.py`. `foods.csv` is model-labelled: the foods that are
known by name, their groups and allergens, which SR28 food stands for each, and the weights that SR28 lacks. Their other
names are in each language's `vocabulary/food_names.toml`.
"""

from xlmenu.pantry.clauses import is_sentence, only_describes, washing_joined
from xlmenu.pantry.food import PantryFood, foods, numbered
from xlmenu.pantry.matching import before_cooking, find, readings, sure_one
from xlmenu.pantry.meanings import as_measured
from xlmenu.pantry.offers import as_chosen, candidates, food_words, is_state, other_names
from xlmenu.pantry.ranking import NameIndex
from xlmenu.pantry.sr28 import CREDIT, NUTRIENTS
from xlmenu.pantry.words import measure_named

__all__ = [
    "CREDIT",
    "NUTRIENTS",
    "NameIndex",
    "PantryFood",
    "as_chosen",
    "as_measured",
    "before_cooking",
    "candidates",
    "find",
    "food_words",
    "foods",
    "is_sentence",
    "is_state",
    "measure_named",
    "numbered",
    "only_describes",
    "other_names",
    "readings",
    "sure_one",
    "washing_joined",
]

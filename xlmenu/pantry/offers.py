"""The foods that a name may be, for a person to choose from."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

from xlmenu.pantry import sr28
from xlmenu.pantry.clauses import clauses_of
from xlmenu.pantry.details import lists_of
from xlmenu.pantry.food import PantryFood, foods, numbered
from xlmenu.pantry.matching import is_lacking, readings
from xlmenu.pantry.ranking import NameIndex
from xlmenu.pantry.words import SIZES, measure_named, stems, tokens, words_in

_MOST = 6


def candidates(name: str, likeliest: Sequence[PantryFood] = ()) -> list[PantryFood]:
    """After `likeliest`, those that account for the whole name, then those of a similar one."""
    text = food_words(name)
    if is_lacking(text):
        return []
    alike = (each if isinstance(each, PantryFood) else numbered(each) for each in _index().like(text, 2 * _MOST))
    by_number: dict[str, PantryFood] = {}
    for food in [*likeliest, *readings(name), *_of_same_sort(text, filter(None, alike))]:
        by_number.setdefault(food.number, food)
    return list(by_number.values())[:_MOST]


def _of_same_sort(name: str, alike: Iterable[PantryFood]) -> list[PantryFood]:
    """Steak seasoning is no steak, nor are cassava leaves cassava."""
    sort = stems("sorts").intersection(words_in(name.partition(",")[0])[-1:])
    return [food for food in alike if not sort or sort.issubset(words_in(" ".join(food.names)))]


def as_chosen(name: str, food: PantryFood) -> PantryFood:
    """The food that a person chose for a name. Words that it does not account for may bring allergens, or be a part."""
    meant = (each for each in readings(name) if (each.english_name, each.number) == (food.english_name, food.number))
    is_part = any(measure_named(word) not in (None, *SIZES) for word in tokens(food_words(name)))
    return next(meant, replace(food, allergens_known=False, edible_piece_g=None if is_part else food.edible_piece_g))


def is_state(text: str) -> bool:
    """Whether a cell beside a name says only how the food comes, as `cooked` and `canned, drained` do."""
    words = set(words_in(text))
    return bool(words & stems("changing")) and all(word in stems("changing") or lists_of(word) for word in words)


def food_words(name: str) -> str:
    """An ingredient's name without its amounts and remarks."""
    return ", ".join(clauses_of(name).naming)


def other_names(name: str) -> list[str]:
    """What another list may call the food: its usual British, American and translated names."""
    return [other for food in readings(name) for other in food.usual_names]


@cache
def _index() -> NameIndex[PantryFood | str]:
    """The foods that are known by name, and the numbers of the rest of SR28."""
    named = [(food, name) for food in foods() for name in food.names]
    known = {food.number for food in foods() if food.match != "offered"}
    others = [(number, row["description"]) for number, row in sr28.rows().items() if number not in known]
    return NameIndex[PantryFood | str]([*named, *others])

"""The foods that a name may be, for a person to choose from."""

from collections.abc import Sequence
from dataclasses import replace

from xlmenu.pantry.clauses import clauses_of
from xlmenu.pantry.details import lists_of
from xlmenu.pantry.food import PantryFood
from xlmenu.pantry.matching import is_lacking, readings
from xlmenu.pantry.nouns import describes, without_sides
from xlmenu.pantry.ranking import NameIndex
from xlmenu.pantry.relatives import relatives
from xlmenu.pantry.spelling import respelt
from xlmenu.pantry.words import SIZES, measure_named, stems, stems_in, tokens, words_in

_MOST = 6


def candidates(name: str, likeliest: Sequence[PantryFood] = ()) -> list[PantryFood]:
    """After `likeliest`, those that account for the whole name, then its relatives."""
    clauses = clauses_of(respelt(name, in_any_letter=True)).naming
    if is_lacking(", ".join(clauses)):
        return []
    index = NameIndex((food, each) for food in relatives(clauses) for each in food.names)
    alike = index.ranked(", ".join(map(without_sides, clauses)))
    by_number: dict[str, PantryFood] = {}
    for food in [*likeliest, *readings(name), *alike]:
        by_number.setdefault(food.number, food)
    return list(by_number.values())[:_MOST]


def as_chosen(name: str, food: PantryFood) -> PantryFood:
    """The food that a person chose for a name. Words that it does not account for may bring allergens."""
    meant = (each for each in readings(name) if (each.english_name, each.number) == (food.english_name, food.number))
    piece = None if _may_count_something_else(food_words(name), food) else food.edible_piece_g
    return next(meant, replace(food, allergens_known=False, edible_piece_g=piece))


def _may_count_something_else(name: str, food: PantryFood) -> bool:
    """A part, or a unit that nobody knows: `2 bushel tomatoes` are not two tomatoes."""
    own = stems_in(food.names)
    is_unknown = any(word not in own and not describes(word) for word in words_in(name)[:1])
    return is_unknown or any(measure_named(word) not in (None, *SIZES) for word in tokens(name))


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

"""From an ingredient's name to the pantry food that it surely is.

A name is sure only if every one of its words is accounted for, and nothing beside it speaks against that food. So
`vegan butter` and `dried banana` find nothing, which is better than a wrong figure.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache

from xlmenu.pantry.asides import is_example, leaves_alone
from xlmenu.pantry.clauses import Clauses, choices_in, clauses_of, is_about_a_part, is_amount
from xlmenu.pantry.food import PantryFood
from xlmenu.pantry.meanings import hinted_at
from xlmenu.pantry.names import folded_names
from xlmenu.pantry.phrases import named_by
from xlmenu.pantry.spelling import respelt
from xlmenu.pantry.words import WORDS, Words, stems, words_in
from xlmenu.sheets.cells.text import fold
from xlmenu.sheets.food.allergen_words import allergens_in

_LONGEST_NAME = 300
_SOLD_BREADED = ("poultry", "fish", "shellfish", "cheese")


@lru_cache(maxsize=1 << 14)
def find(name: str) -> PantryFood | None:
    """The food that the name surely is, as that name says it is bought: `boneless` gets no refuse."""
    return sure_one(readings(name))


def sure_one(found: Sequence[PantryFood]) -> PantryFood | None:
    """The only food, unless it is one that a person must agree to."""
    return found[0] if len(found) == 1 and found[0].match != "offered" else None


def readings(name: str) -> list[PantryFood]:
    """The foods that account for every word of the name: `chickpeas` may be dried or canned."""
    if len(name) > _LONGEST_NAME:
        return []
    if found := _as_spelt(name):
        return found
    if (mended := respelt(name)) == fold(name):
        return []
    # What looks like a slip may be a product that nobody knows.
    return [replace(food, allergens_known=False) for food in _as_spelt(mended)]


def before_cooking(name: str) -> list[PantryFood]:
    """For `pasta, cooked`, the food as it would be weighed first, if cooking changes its figures much."""
    first, *later = clauses_of(name).naming or [""]
    uncooked = [clause for clause in later if "cooked" not in words_in(clause)]
    is_bought_cooked = "cooked" in words_in(first) or "frozen" in words_in(" ".join(later))
    if uncooked == later or is_bought_cooked:
        return []
    cooked = readings(name)
    raw = named_by([first, *uncooked]) or named_by([first])
    return [food for food in raw if not any(map(food.is_bought_like, cooked))]


def is_lacking(name: str) -> bool:
    """Whether it names one of the foods that SR28 has nothing like."""
    return any(map(set(words_in(name)).issuperset, _lacking()))


@cache
def _lacking() -> list[Words]:
    return [words_in(name) for name in WORDS["lacking"]]


def _as_spelt(name: str) -> list[PantryFood]:
    clauses = Clauses([fold(name)]) if fold(name) in folded_names() else clauses_of(name)
    naming = clauses.naming
    if not naming or is_lacking(naming[0]):
        return []
    # `Part skim` only looks like a sentence.
    found = named_by([*naming, *clauses.sentences]) if clauses.sentences else []
    if not found:
        found = named_by(naming) or _first_choice(naming) or _whatever_kind(naming)
        found = [food for food in found if all(leaves_alone(text, food, naming) for text in clauses.sentences)]
    found += _wholes(found, [*naming, *clauses.sentences])
    found = [food for food in found if all(is_example(text, food, naming) for text in clauses.examples)]
    found = [food for food in found if not _may_be_breaded(food, naming)]
    hinted = [other for food in found for other in hinted_at(food, name)]
    found = list(dict.fromkeys([*hinted, *found]))
    asides = ". ".join([*clauses.examples, *clauses.sentences, *clauses.remarks])
    return [_in_doubt(food, allergens_in(asides)) for food in found]


def _may_be_breaded(food: PantryFood, naming: Sequence[str]) -> bool:
    """`Chicken strips` and `mozzarella sticks` may be. `Chicken, cut into strips` is not."""
    if food.kind not in _SOLD_BREADED or food.form == "prepared":
        return False
    first, *later = map(words_in, naming)
    nouns = {*first[-1:], *(words[0] for words in later if len(words) == 1)}
    is_bare = not stems("bare").isdisjoint(words_in(" ".join(naming)))
    return not is_bare and not nouns.isdisjoint(stems("breaded shapes"))


def _wholes(found: Sequence[PantryFood], clauses: Sequence[str]) -> list[PantryFood]:
    """`Broccoli, stalks sliced` may be all of the broccoli, where `broccoli, stalks` is not."""
    kept = [clauses[0], *(clause for clause in clauses[1:] if not is_about_a_part(clause))]
    wholes = named_by(kept) if found and len(kept) < len(clauses) else []
    return [whole for whole in wholes if all(whole.number != food.number for food in found)]


def _first_choice(clauses: Sequence[str]) -> list[PantryFood]:
    """For `lemon or lime juice`, if it makes little difference which is used."""
    at = next((index for index, clause in enumerate(clauses) if len(choices_in(clause)) > 1), None)
    if at is None:
        return []
    *firsts, last = choices_in(clauses[at])
    if is_amount(last):
        return []  # A choice with an amount of its own may be in another state.
    endings = [" ".join(last.split()[start:]) for start in range(1, len(last.split()) + 1)]
    for ending in endings:
        texts = [*(f"{first} {ending}" for first in firsts), last]
        found = [named_by([*clauses[:at], text, *clauses[at + 1 :]]) for text in texts]
        if all(len(each) == 1 and found[0][0].is_like(each[0]) for each in found):
            others = [each[0] for each in found]
            named = {name for each in others for name in (*each.english_allergens, *each.english_may_contain)}
            return [replace(_in_doubt(others[0], named), allergens_known=all(each.allergens_known for each in others))]
    return []


def _whatever_kind(clauses: Sequence[str]) -> list[PantryFood]:
    """For `mushrooms (button, chestnut)` and `mixed herbs (parsley, dill)`, whose later clauses only list kinds."""
    head, *later = clauses
    found = named_by([head])
    kinds = [kind for clause in later for kind in choices_in(clause)]
    if len(found) != 1 or len(later) < 2 or not all(_is_kind_of(found[0], head, kind) for kind in kinds):
        return []
    return [_in_doubt(found[0], allergens_in(". ".join(kinds)))]


def _is_kind_of(food: PantryFood, name: str, kind: str) -> bool:
    if food.is_mix:
        return any(part.english_group == food.english_group for part in named_by([kind]))
    return any(map(food.is_bought_like, named_by([name, kind])))


def _in_doubt(food: PantryFood, allergens: frozenset[str] | set[str]) -> PantryFood:
    doubted = set(allergens).union(food.english_may_contain).difference(food.english_allergens)
    return replace(food, english_may_contain=tuple(sorted(doubted)))

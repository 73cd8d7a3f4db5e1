"""Names that mean different foods to different cooks, or by how a recipe measures them. The vocabulary lists them."""

import re
from collections.abc import Sequence
from functools import cache
from math import isclose

from xlmenu.pantry.clauses import clauses_of
from xlmenu.pantry.details import lists_of
from xlmenu.pantry.food import PantryFood, foods
from xlmenu.pantry.words import SIZES, WORDS, measure_named, tokens, words_in
from xlmenu.sheets.cells.text import any_of, stem
from xlmenu.sheets.cells.units import parse_unit

_MOST_SPICE_G = 100
_AS_IT_GROWS = ("piece", "sprig", "leaf", "bunch", "stalk", "unknown")
"""The last is a handful or the like."""
_CAN_SIZES_G = (400, 411, 425, 794, 800, 1200)


def as_measured(name: str, measure: str, grams: float = 0) -> list[PantryFood]:
    """What a plain name means by this measure: basil is dried by the `tsp`. Empty if that makes no difference."""
    naming = [clause for clause in clauses_of(name).naming if parse_unit(clause) is None]
    if measure in _AS_IT_GROWS and stem("dried") not in words_in(name) and (fresh := _meant("as it grows", naming[:1])):
        return fresh
    holds = {
        measure: measure in WORDS["meanings"],
        "by the can": any(isclose(grams, size, abs_tol=1) for size in _CAN_SIZES_G),
        "in quantity": measure == "piece" or grams > _MOST_SPICE_G,
    }
    return next(filter(None, (_meant(key, naming) for key in holds if holds[key])), [])


def meant_by_clauses(clauses: Sequence[str]) -> list[PantryFood]:
    """`Diced tomatoes` may be canned or fresh, however they are cut afterwards."""
    first, *later = clauses
    uncut = [clause for clause in later if any("cut" not in lists_of(word) for word in words_in(clause))]
    return _meant("anyhow", clauses) or _meant("anyhow", [first, *uncut])


def hinted_at(food: PantryFood, name: str) -> list[PantryFood]:
    """What a plain name may mean instead, by a word anywhere beside it: `chicken, cut into 8 pieces` may have bones."""
    hints = _hints(food.english_name)
    if not hints or stem("boneless") in words_in(name):
        return []
    text = " ".join(token for token in tokens(name) if not token.isdigit())
    return [other for other, pattern in hints if pattern.search(text)]


@cache
def _hints(english_name: str) -> list[tuple[PantryFood, re.Pattern[str]]]:
    table = WORDS["hints"].get(english_name, {})
    return [(_by_name()[other], re.compile(any_of(words))) for other, words in table.items()]


def _meant(key: str, clauses: Sequence[str]) -> list[PantryFood]:
    return _table(key).get(_as_written(clauses), [])


@cache
def _table(key: str) -> dict[tuple[str, ...], list[PantryFood]]:
    table = WORDS["meanings"][key]
    return {_as_written(name.split(",")): [_by_name()[each] for each in meant] for name, meant in table.items()}


@cache
def _by_name() -> dict[str, PantryFood]:
    return {food.english_name: food for food in foods()}


def _as_written(clauses: Sequence[str]) -> tuple[str, ...]:
    """With their plurals, but without words that say nothing, such as `gourmet`."""
    return tuple(" ".join(filter(words_in, tokens(clause))) for clause in clauses if measure_named(clause) not in SIZES)

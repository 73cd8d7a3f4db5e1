"""The foods that are worth offering for a name. They have its noun: guava paste is no guava."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from xlmenu.language import ENGLISH, vocabulary
from xlmenu.pantry import sr28
from xlmenu.pantry.food import PantryFood, foods, numbered
from xlmenu.pantry.nouns import Phrase, phrases_in
from xlmenu.pantry.phrases import named_by
from xlmenu.pantry.words import stems, stems_in, words_in
from xlmenu.sheets.cells.text import fold

_FLESH = frozenset({"Meat", "Fish"})


class _Name(NamedTuple):
    food: PantryFood
    words: frozenset[str]
    is_usual: bool
    """Its other names may mislead: wonton wrappers are also `wonton skins`. So may a last word: `fish fingers`."""


def relatives(clauses: Sequence[str]) -> list[PantryFood]:
    """Those of the first phrase that has any."""
    said = frozenset(words_in(", ".join(clauses)))
    for phrase in (phrase for clause in clauses for phrase in phrases_in(clause)):
        alike = [name.food for name in _by_noun().get(phrase.noun, ()) if _is_alike(name, phrase, said)]
        # SR28 has dozens of oddities for a bare `oil` or `fish`.
        rest = _rest_of_sr28(phrase) if len(said) > 1 or not alike else ()
        called = dict.fromkeys([*named_by([phrase.text]), *alike, *rest])
        if found := [food for food in called if not _is_other_flesh(food, phrase)]:
            return found
    return []


def _is_alike(name: _Name, phrase: Phrase, said: frozenset[str]) -> bool:
    """For `lemon mayonnaise`, a name that says less. For `beans`, one that says more. For `chat masala`, another."""
    unsaid = name.words - said
    if not unsaid:
        return not name.words <= stems("vague")
    if unsaid & stems("meatless"):
        return False
    is_of_another_food = any(map(_groups_called, unsaid))
    if phrase.telling <= name.words and not phrase.is_vague:
        is_a_variety = unsaid <= stems("adjectives") - stems("changing")
        return name.is_usual or is_a_variety or (len(phrase.telling) > 1 and not is_of_another_food)
    return name.is_usual and phrase.noun not in stems("vague") and not is_of_another_food


def _rest_of_sr28(phrase: Phrase) -> Iterator[PantryFood]:
    """Most of these are specialties, so each must have all the words that tell."""
    for word in () if phrase.is_vague else sorted(phrase.telling):
        for number in _by_heading().get(word, ()):
            if phrase.telling.issubset(words_in(sr28.description(number))) and (food := numbered(number)):
                yield food


def _is_other_flesh(food: PantryFood, phrase: Phrase) -> bool:
    """A crab cake is no cake, an artichoke heart no heart, and vegan mince no mince."""
    missing = set(words_in(phrase.text)) - stems_in([*food.names, food.description])
    groups = {group for word in missing for group in _groups_called(word)}
    if food.english_group not in _FLESH:
        return bool(groups & _FLESH)
    other_nouns = (missing & phrase.telling & _by_noun().keys()) - stems("parts")
    return bool(groups or missing & stems("meatless") or (other_nouns and food.is_raw_material))


def _groups_called(word: str) -> set[str]:
    """Those of the foods that have this one word for a name."""
    return {name.food.english_group for name in _by_noun().get(word, ()) if name.words == {word}}


@cache
def _by_noun() -> dict[str, list[_Name]]:
    index = defaultdict(list)
    for food in foods():
        for language in vocabulary("food_names"):
            for place, text in enumerate(food.names_in(language)):
                if phrase := next(phrases_in(fold(text).partition(",")[0], language), None):
                    is_usual = place == 0 and (language != ENGLISH or phrase.noun == words_in(text)[-1])
                    index[phrase.noun].append(_Name(food, frozenset(words_in(text)), is_usual))
    return index


@cache
def _by_heading() -> dict[str, list[str]]:
    """The numbers of SR28's other foods. A second clause counts if nothing else is called so: `Soup, minestrone`."""
    known = {food.number for food in foods() if food.match != "offered"}
    first: dict[str, list[str]] = defaultdict(list)
    second: dict[str, list[str]] = defaultdict(list)
    for number in sorted(sr28.rows().keys() - known):
        for index, clause in zip((first, second), re.split(r"[,(]", sr28.description(number)), strict=False):
            for word in words_in(clause)[-1:]:
                index[word].append(number)
    return {word: numbers for word, numbers in second.items() if word not in _by_noun()} | first

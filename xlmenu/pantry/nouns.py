"""The word of a name that says what the food is: a rice pudding is a pudding, and `arroz con leche` is rice."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from xlmenu.language import current, vocabulary
from xlmenu.pantry.clauses import choices_in, opener
from xlmenu.pantry.details import lists_of
from xlmenu.pantry.food import foods
from xlmenu.pantry.words import WORDS, stems, stems_in, words_in

SHORTEST_WORD = 3


class Phrase(NamedTuple):
    text: str
    noun: str
    telling: frozenset[str]
    """Its words that say which food it is, and not how that is cut or cooked."""

    @property
    def is_vague(self) -> bool:
        return self.telling <= stems("vague")


def phrases_in(clause: str, language: str = "") -> Iterator[Phrase]:
    """Each that may name the food, the likeliest first. Without a `language`, the words tell which it is."""
    comes_first = (language or _language_of(clause)) in WORDS["noun first"]
    choices = [each for choice in choices_in(clause) for each in opener("and").split(without_sides(choice))]
    if not comes_first and len(words_in(choices[0])) < len(words_in(choices[-1])):
        choices.reverse()  # `Lemon or lime juice` is juice.
    for text in choices:
        for part in opener("of", "belongs").split(text):
            if nouns := list(filter(_tells, words_in(part))):
                yield Phrase(text, nouns[0 if comes_first else -1], frozenset(filter(_tells, words_in(text))))
                # Of `noisette of lamb`, the lamb counts too. Of `essence of orange`, the orange does not.
                if not stems("vague").isdisjoint(nouns):
                    break


def without_sides(text: str) -> str:
    """The `tuna` of `tuna in oil`. The `in` of `bone in` is part of another word."""
    for found in opener("beside").finditer(text):
        if words_in(text[: found.end()])[-1:] == words_in(found[0]):
            return text[: found.start()]
    return text


def describes(word: str) -> bool:
    """As `green` and `chopped` do. `Cheese` may be left out of a name too, but says what the food is."""
    return word in stems("adjectives") or (bool(lists_of(word)) and not _is_listed_noun(word))


def _is_listed_noun(word: str) -> bool:
    return word in stems("nouns") or word in stems("classes")


def _tells(word: str) -> bool:
    if _is_listed_noun(word):
        return True
    return len(word) >= SHORTEST_WORD and not (describes(word) or word in stems("changing") or word in stems("talk"))


def _language_of(clause: str) -> str:
    known = {language: len(words.intersection(words_in(clause))) for language, words in _words_of_names().items()}
    return max(known, key=lambda language: (known[language], language == current()))


@cache
def _words_of_names() -> dict[str, frozenset[str]]:
    return {
        language: stems_in(name for food in foods() for name in food.names_in(language))
        for language in vocabulary("food_names")
    }

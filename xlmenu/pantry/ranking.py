"""The names of a list that are most like a food's. A person decides; this only shortens the list."""

import heapq
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from math import log
from typing import Generic, NamedTuple, TypeVar

from rapidfuzz import process
from rapidfuzz.distance import OSA

from xlmenu.pantry.nouns import SHORTEST_WORD, describes
from xlmenu.pantry.spelling import SHORTEST_MISSPELT
from xlmenu.pantry.words import stems, words_in
from xlmenu.sheets.cells.text import stem

_Item = TypeVar("_Item")
_Spellings = Mapping[str, float]
"""The words of the list that may stand for one word, each with how surely."""

_LONGEST_NAME, _SHORTEST_HALF = 10, 4
_MOST_SCORED = 100
_CLOSE_SPELLING, _SHORTENED = 0.75, 0.75
"""How alike two spellings of a word must be, and what an abbreviation of it counts for."""
_FOUND, _HEAD, _NOUN, _PLAINNESS, _SPECIALTY, _EXTRA_WORD = 10.0, 4.0, 2.5, 1.5, 1.5, 0.35
"""What a name gains for the words asked for, for starting with them and for being plain, and loses for the rest."""
_ANY_WORD = 0.05
"""Breaks ties for the shorter name."""
_OTHER_NAME = 0.9
"""What a match counts for that is with another name of the food, such as eggplant for aubergine."""


class _Name(NamedTuple):
    words: frozenset[str]
    head: frozenset[str]
    """The words before the first comma: lists put the food first, and its variety and preparation after."""
    nouns: frozenset[str]
    """Those of them that may say what it is: a rice pudding is a pudding."""


class NameIndex(Generic[_Item]):
    def __init__(self, named: Iterable[tuple[_Item, str]], *, in_any_order: bool = False) -> None:
        """An item may come several times, with different names. `in_any_order` is for lists that write `OIL OLIVE`."""
        by_length = sorted(named, key=lambda each: len(each[1]))
        self._items = [item for item, _ in by_length]
        self._names = [_name(text, in_any_order=in_any_order) for _, text in by_length]
        self._holders: dict[str, list[int]] = defaultdict(list)
        for index, name in enumerate(self._names):
            for word in name.words:
                self._holders[word].append(index)
        self._by_initial: dict[str, list[str]] = defaultdict(list)
        for word in self._holders:
            self._by_initial[word[0]].append(word)
        self._spellings = cache(self._find_spellings)
        self._holding = cache(lambda word: {index for each in self._spellings(word) for index in self._holders[each]})

    def like(self, name: str, most: int, other_names: Iterable[str] = ()) -> list[_Item]:
        """The best first."""
        best: dict[_Item, float] = {}
        for text in dict.fromkeys((name, *other_names)):
            weights = self._weights(text)
            holders = {word: self._holding(word) for word in weights}
            for item, score in self._scores(text, weights, _worth_scoring(holders, weights, is_own=text == name)):
                best[item] = max(best.get(item, -_FOUND), score if text == name else score * _OTHER_NAME)
        return heapq.nlargest(most, best, key=best.__getitem__)

    def ranked(self, name: str) -> list[_Item]:
        """All of a short list, the best first."""
        scores = self._scores(name, self._weights(name), range(len(self._names)))
        return list(dict.fromkeys(item for item, _ in sorted(scores, key=lambda each: -each[1])))

    def _weights(self, text: str) -> dict[str, float]:
        """A rare word counts for more than a common one."""
        words = self._parted(_words(text)[:_LONGEST_NAME])
        return {word: log(2 + len(self._names) / max(1, len(self._holding(word)))) for word in words}

    def _scores(self, text: str, weights: Mapping[str, float], among: Iterable[int]) -> Iterator[tuple[_Item, float]]:
        wanted = [(self._spellings(word), weight / sum(weights.values())) for word, weight in weights.items()]
        nouns = {each for noun in _name(text).nouns for each in self._spellings(noun)}
        states = stems("changing").intersection(weights)
        for index in among:
            name = self._names[index]
            bonus = _NOUN * bool(name.nouns & nouns) - _SPECIALTY * len(states - name.words)
            yield self._items[index], _score(name, wanted) + bonus

    def _parted(self, words: Sequence[str]) -> Iterator[str]:
        """The list may write `cornflakes` as two words."""
        for word in words:
            halves = ((stem(word[:cut]), word[cut:]) for cut in range(_SHORTEST_HALF, len(word) - _SHORTEST_HALF + 1))
            known = (pair for pair in halves if all(half in self._holders for half in pair))
            yield from [word] if word in self._holders else next(known, [word])

    def _find_spellings(self, word: str) -> _Spellings:
        listed = self._by_initial[word[0]]
        found = {other: _SHORTENED for other in listed if _abbreviates(other, word)}
        if word in self._holders or len(word) < SHORTEST_MISSPELT:
            return found | ({word: 1.0} if word in self._holders else {})
        close = process.extract(word, listed, scorer=OSA.normalized_similarity, score_cutoff=_CLOSE_SPELLING)
        return found | {other: likeness**3 for other, likeness, _ in close if other[-1] == word[-1]}


def _worth_scoring(holders: Mapping[str, set[int]], weights: Mapping[str, float], *, is_own: bool) -> list[int]:
    """The names that have the rarest of the words that say what the food is, or for its own name the last."""
    telling = [word for word in holders if not describes(word) and word not in stems("vague")] or list(holders)
    rarest = max(telling, key=weights.__getitem__, default="")
    fitting = set().union(*(holders[word] for word in telling if word == rarest or (is_own and word == telling[-1])))
    shared = Counter(index for indexes in holders.values() for index in indexes & fitting)
    return sorted(sorted(shared), key=shared.__getitem__, reverse=True)[:_MOST_SCORED]


def _name(text: str, *, in_any_order: bool = False) -> _Name:
    words = _words(text)
    head = _words(re.split(r"[,(]", text)[0]) or words
    head = [word for word in head if not describes(word)] or head
    return _Name(frozenset(words), frozenset(head), frozenset([*head[:in_any_order], *head[-1:]]))


def _words(text: str) -> list[str]:
    return [word for word in words_in(text) if len(word) >= SHORTEST_WORD or word.endswith("%")]


def _abbreviates(short: str, word: str) -> bool:
    """As `mshrm` does mushroom."""
    outline = word[0] + re.sub(r"[aeiou]|(.)(?=\1)", "", word[1:])
    return outline.startswith(short) and len(word) > len(short) > len(word) / 2


def _score(name: _Name, wanted: Sequence[tuple[_Spellings, float]]) -> float:
    found, extra = 0.0, name.words
    for spellings, weight in wanted:
        if shared := name.words.intersection(spellings):
            found += weight * max(map(spellings.__getitem__, shared))
            extra -= shared
    not_plain = extra - stems("plain")
    return (
        _FOUND * found
        + _HEAD * (len(name.head - extra) / max(1, len(name.head))) ** 2
        + _PLAINNESS * (not_plain != extra or extra <= stems("usual"))
        - _SPECIALTY * len(extra & stems("changing"))
        - _EXTRA_WORD * len(not_plain - stems("usual"))
        - _ANY_WORD * len(not_plain)
    )

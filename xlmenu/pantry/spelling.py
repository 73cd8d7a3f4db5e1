"""Slips in the name of a food: one letter in `celary`, a space in `pecannuts`."""

import re
from collections import defaultdict
from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from xlmenu.pantry import sr28
from xlmenu.pantry.details import lists_of
from xlmenu.pantry.food import foods
from xlmenu.pantry.names import folded_names
from xlmenu.pantry.words import WORDS, stems, tokens, words_in
from xlmenu.sheets.cells.text import fold, stem

SHORTEST_MISSPELT = 6
"""Shorter words that differ in a letter, such as `beer` and `beef`, are mostly other foods."""
_LONG_WORD = re.compile(rf"(?<![\w'])[^\W\d_]{{{SHORTEST_MISSPELT},}}(?![\w'])")


def respelt(name: str, *, in_any_letter: bool = False) -> str:
    """Folded. A word is mended only if it is unknown, and there is just one way to do so."""
    return _LONG_WORD.sub(lambda found: _mended(found[0], in_any_letter), fold(name))


@lru_cache(maxsize=1 << 14)
def _mended(word: str, in_any_letter: bool) -> str:
    if words_in(word) != (stem(word),) or lists_of(stem(word)) or stem(word) in _real_words():
        return word
    if word in _run_together():
        return _run_together()[word]
    listed = _by_initial().get(word[0], ())
    near = (each for each, _, _ in process.extract(word, listed, scorer=OSA.distance, score_cutoff=1))
    close = {stem(each): each for each in near if in_any_letter or _consonants(each) == _consonants(word)}
    return close.popitem()[1] if len(close) == 1 else word


def _consonants(word: str) -> str:
    """A slip is in a vowel or a doubled letter. Other consonants make another word: `cassis` is no cassia."""
    return re.sub(r"[aeiouy]|(.)(?=\1)", "", word)


@cache
def _run_together() -> dict[str, str]:
    return {name.replace(" ", ""): name for name in sorted(folded_names())}


@cache
def _by_initial() -> dict[str, list[str]]:
    """The words of the foods' names, and those for what a cook does."""
    texts = [*(name for food in foods() for name in food.names), *WORDS["openers"]["done"]]
    index = defaultdict(list)
    for word in sorted({word for text in texts for word in tokens(text)}):
        index[word[0]].append(word)
    return index


@cache
def _real_words() -> frozenset[str]:
    """Stems that are no slip, however close to another: `batter` is no butter."""
    described = set(re.findall("[a-z]+", " ".join(row["description"] for row in sr28.rows().values()).lower()))
    named = (word for words in _by_initial().values() for word in words)
    return frozenset(map(stem, [*described, *named])).union(*map(stems, ("talk", "changing", "lacking", "no slips")))

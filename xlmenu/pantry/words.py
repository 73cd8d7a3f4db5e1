"""The words of a food's name, each in one spelling. They are listed in each language's `vocabulary/pantry.toml`."""

import re
from collections.abc import Collection, Iterable
from functools import cache, lru_cache

from xlmenu.language import vocabulary
from xlmenu.sheets.cells.text import fold, phrase_length, stem
from xlmenu.sheets.cells.units import parse_unit

Words = tuple[str, ...]
WORDS = vocabulary("pantry")
SIZES = ("extra large", "jumbo", "large", "medium", "small")

_TOKEN = re.compile(r"\d\d/\d\d\b|9\d/\d\b|\d+(?:\.\d+)?%|\d+|[^\W\d_]+")
"""A word, a number, or a grade of fat such as `2%` and `80/20`."""


def tokens(text: str) -> list[str]:
    """Folded, and otherwise as written."""
    return _TOKEN.findall(fold(text).replace("'", "").replace(" %", "%").replace("œ", "oe"))


@lru_cache(maxsize=1 << 16)
def words_in(text: str) -> Words:
    """The stems that say something about the food, in order. Amounts and words such as `organic` say nothing."""
    written, found, at = tokens(text), [], 0
    while at < len(written):
        if written[at].isdigit():
            has_unit = at + 1 < len(written) and parse_unit(written[at + 1]) is not None
            at += 2 if has_unit else 1
            continue
        size = phrase_length(written[at:], _spellings()) or 1
        phrase = " ".join(written[at : at + size])
        found += _spellings().get(phrase, phrase).split()
        at += size
    return tuple(map(stem, found))


@cache
def _spellings() -> dict[str, str]:
    """What each phrase is read as, which may be nothing."""
    pairs = [(other, usual) for usual, others in WORDS["same"].items() for other in others]
    pairs += [(phrase, "") for phrase in WORDS["no meaning"]]
    usual = {" ".join(tokens(other)): meaning for other, meaning in pairs}
    return {short: usual.get(full, full) for short, full in WORDS["abbreviations"].items()} | usual


def stems_in(texts: Iterable[str]) -> frozenset[str]:
    return frozenset(word for text in texts for word in words_in(text))


@cache
def stems(key: str) -> frozenset[str]:
    """Of one list of the vocabulary."""
    return stems_in(WORDS[key])


def measure_named(text: str) -> str | None:
    """The English name of a household measure or a size, from a word for it in any language."""
    return _measures().get(words_in(text))


@cache
def _measures() -> dict[Words, str]:
    return {words_in(text): measure for measure, others in WORDS["measures"].items() for text in (measure, *others)}


def cuts_in(words: Collection[str]) -> list[str]:
    """The English names of the ways of cutting that these stems name. They come in the vocabulary's order."""
    return [cut for cut, others in _cuts().items() if not others.isdisjoint(words)]


@cache
def _cuts() -> dict[str, frozenset[str]]:
    return {cut: stems_in([cut, *others]) for cut, others in WORDS["cuts"].items()}


def spelt_out(description: str) -> str:
    """One of SR28's short descriptions, for reading: `Carrots, cooked` for `CARROTS,CKD`."""
    spaced = re.sub(r"\b(wo?)/ ?", r"\1 ", fold(description))
    return re.sub(r"[a-z][a-z0-9]*", lambda found: WORDS["abbreviations"].get(found[0], found[0]), spaced).capitalize()

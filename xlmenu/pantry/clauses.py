"""An ingredient's name taken apart: what names the food, gives an example, says what to do, or is only a remark."""

import re
from dataclasses import dataclass, field
from functools import cache

from xlmenu.pantry.details import lists_of
from xlmenu.pantry.words import WORDS, Words, stems, tokens, words_in
from xlmenu.sheets.cells.text import any_of, fold, stem

_BRACKETS = re.compile(r"[(\[]+([^()\[\]]*)[)\]]*")
_BETWEEN_CLAUSES = re.compile(r"[,;:–—]| - |\. ")
_SIGNS = {
    "+": " plus ",
    "⁄": "/",
    "and/or": "or",
    "#10": " canned ",
    "# 10": " canned ",
    "zest from": "zest of",
    "juice from": "juice of",
}
_AN_AMOUNT = re.compile(r"[\s~$£€#]*(?!\d\d/\d\d?\b|[\d.]+ ?%)\d")


@dataclass
class Clauses:
    naming: list[str] = field(default_factory=list)
    examples: list[str] = field(default_factory=list)
    """They may narrow down which food it is: `such as cod`, `400 g tin`."""
    sentences: list[str] = field(default_factory=list)
    """They say what to do with it, and may give away that it is another food: `cooked until soft`."""
    remarks: list[str] = field(default_factory=list)
    """They cannot: `for greasing`, `or use margarine`."""


def clauses_of(name: str) -> Clauses:
    found = Clauses()
    text = re.sub(r"(?<=\d), (?=\d(?!\d))", ".", fold(washing_joined(name)))  # Folding has parted a decimal comma.
    text = re.sub(r"(?<=[\d%]) to (?=\d)", "-", text)  # In a range, `to` opens no remark.
    text = re.sub(r"\b(zest|rind|juice)(?= \d)", r"\1 of", text)
    for sign, words in _SIGNS.items():
        text = text.replace(sign, words)
    first, *later = _BETWEEN_CLAUSES.split(_BRACKETS.sub(" ", text))
    if later and opener("departments").fullmatch(first.strip()):
        states = [word for word in words_in(first) if lists_of(word)]  # Dry goods are not fresh.
        first, *later = later + states
    for clause in (first, *later):
        _add(found, clause)
    for bracket in _BRACKETS.findall(text):
        if not opener("genera").match(bracket):
            _add(found, bracket)
    return found


def washing_joined(text: str) -> str:
    """In `parsley, rinsed, dried and chopped` the parsley is fresh, so `dried` must be no clause of its own."""
    return re.sub(rf"({opener('washed').pattern}), *(?={opener('dried').pattern})", r"\1 & ", text, flags=re.I)


def _add(found: Clauses, text: str) -> None:
    """An example or a remark runs from the word that opens it to the end of the text."""
    if found.naming and (opener("or", "not").match(text.strip()) or opener("conditions").search(text)):
        found.remarks.append(text)
        return
    if found.naming and is_amount(text):
        found.examples.append(text)
        return
    if not found.naming and (at := _start_of_preparation(text)):
        _add(found, text[:at])
        _add(found, text[at:])
        return
    remark = opener("remarks").search(text)
    before = text[: remark.start()] if remark else ""
    # Nothing is a remark before the food is named, and `cooked until soft` says more than `cooked`.
    if remark and (not opener("cooked").search(before) if found.naming else words_in(before)):
        found.remarks.append(text[remark.end() :])
        text, remark = before, None
    if example := opener("examples").search(text):
        found.examples.append(text[example.end() :])
        text = text[: example.start()]
    manner = _manner().search(text)
    if found.naming and manner and not remark and not is_sentence(text[: manner.start()]):
        found.naming.append(text[: manner.start()])
        text = text[manner.start() :]
    if found.naming and (remark or manner or is_sentence(text)):
        found.sentences.append(text)
        found.naming += [word for word in words_in(text) if word in stems("kept")]
    else:
        found.naming += [clause for clause in _BETWEEN_CLAUSES.split(text) if words_in(clause)]


def is_amount(text: str) -> bool:
    """Whether it begins with one. `2%` and `80/20` are none."""
    return _AN_AMOUNT.match(text) is not None


def is_sentence(clause: str) -> bool:
    """Whether it has a word that no food's name has, as `seeds removed` and `you may need more` do."""
    return not stems("talk").isdisjoint(map(stem, tokens(clause)))


def is_about_a_part(clause: str) -> bool:
    """Whether it names something and then says what is done to that: `yolks beaten`."""
    verb = opener("done", "cooked").search(clause)
    before = words_in(clause[: verb.start()]) if verb else ()
    return any(word in stems("parts") or _may_name_food(word) for word in before)


def only_describes(text: str) -> bool:
    """Whether its words say what a food is like, as `extra firm` does, and name none."""
    return not any(map(_may_name_food, words_in(text)))


def _may_name_food(word: str) -> bool:
    return not lists_of(word) and word not in stems("adjectives")


def _start_of_preparation(text: str) -> int:
    """Where a comma is left out, in `potatoes peeled` and `rice soaked for an hour`. 0 if there is no such place."""
    for verb in opener("done", "cooked").finditer(text):
        is_named, rest = not only_describes(text[: verb.start()]), text[verb.end() :].strip()
        if is_named and (not words_in(rest) or opener("how", "next", "remarks").match(rest)):
            return verb.start()
    return 0


def choices_in(clause: str) -> list[str]:
    """The sides of `butter or margarine` and of `cilantro/coriander`."""
    return re.split(rf"{opener('or').pattern}|(?<=[^\W\d]) ?/ ?(?=[^\W\d])", clause)


def as_phrase(clause: str) -> Words:
    """The words of a clause with the food's own noun last: `juice of a lemon` gives `lemon juice`."""
    return tuple(word for part in reversed(opener("of").split(clause)) for word in words_in(part))


@cache
def _manner() -> re.Pattern[str]:
    """The word that opens how something is done: the `in` of `soaked in water`."""
    after_verb = "|".join(f"(?<={re.escape(verb)} )" for verb in WORDS["openers"]["done"])
    return re.compile(f"(?:{after_verb}){opener('how').pattern}")


@cache
def opener(*keys: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!-){any_of(phrase for key in keys for phrase in WORDS['openers'][key])}(?!-)")

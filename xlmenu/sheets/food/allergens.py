"""What an ingredient or a dish is known to hold, and how a cell says so."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache

from xlmenu.language import spellings, tr, word
from xlmenu.sheets.cells.cell import Cell
from xlmenu.sheets.cells.keywords import means, which
from xlmenu.sheets.cells.text import fold, short, split_names, tidy
from xlmenu.sheets.food.allergen_names import families_of, is_family_name, phrases, singular
from xlmenu.sheets.food.labels import Labels

_VAGUE = ("unknown", "N/A", "yes", "trace")
_PUNCTUATION = " :.-–*"


@dataclass(frozen=True)
class Allergens:
    names: tuple[str, ...] = ()
    """All that keep it from a diet, the traces too."""
    known: bool = True
    """False when there may be others."""
    traces: frozenset[str] = frozenset()
    """Those of `names` that it only may contain."""
    stated: bool = False
    """Somebody has answered what it has, if only with `none`. A blank or a note on traces is no answer."""

    @property
    def sure(self) -> tuple[str, ...]:
        return tuple(name for name in self.names if name not in self.traces)

    def __or__(self, other: "Allergens") -> "Allergens":
        names = tuple(dict.fromkeys(self.names + other.names))
        traces = frozenset(names).difference(self.sure, other.sure)
        return Allergens(names, self.known and other.known, traces, self.stated or other.stated)

    def as_traces(self) -> "Allergens":
        return replace(self, traces=frozenset(self.names), stated=False)


NOTHING_SAID = Allergens()
"""As on most rows, which therefore share it."""


def either(names: Iterable[str]) -> str:
    """A pattern for any of these folded phrases. It also fits text that is not folded, accents apart."""
    return rf"\b(?:{'|'.join(map(re.escape, names))})\b"


@cache
def trace_words() -> str:
    english = (
        "may contain, may also contain, might contain, can contain, could contain, may contains, possible, possibly, "
        "traces, trace, cross contamination, cross-contamination, cross contact, cross-contact"
    )
    return either(phrases(english, (*spellings("May contain"), *spellings("trace"), *spellings("possible"))))


@cache
def contain_words() -> str:
    return either(phrases("contain, also contains", spellings("contains")))


@cache
def _marker() -> re.Pattern[str]:
    """`may contain traces of`, or `contains`."""
    of = either(phrases("with", spellings("of")))
    traces = rf"(?:{contain_words()} )?(?:{trace_words()}[ :]*(?:{of})? ?)+"
    return re.compile(rf"(?P<traces>{traces})|^\W*{contain_words()}", re.IGNORECASE)


@cache
def _marked_after() -> re.Pattern[str]:
    """`nuts (traces)`."""
    return re.compile(rf"(?P<name>[^,;()]+?)[ (-]+(?:{trace_words()} ?)+\)?(?= *(?:[,;]|$))", re.IGNORECASE)


def entries_in(text: str) -> Iterator[tuple[str, bool]]:
    """Each entry of a list of allergens, and whether it is only one that the food may contain."""
    is_trace = False
    for sentence in re.split(r"[;\n]|\.\s", text):
        for found in _marked_after().finditer(sentence):
            if families_of(found["name"]):
                yield tidy(found["name"]), True
                sentence = sentence.replace(found[0], "")
        start = 0
        for marker in _marker().finditer(sentence):
            yield from _entries(sentence[start : marker.start()], is_trace)
            start, is_trace = marker.end(), bool(marker["traces"])
        rest = list(_entries(sentence[start:], is_trace))
        yield from rest
        if rest:
            is_trace = False  # Only "May contain:" alone on its line speaks for the next.
    if is_trace or "..." in text or "…" in text:
        yield "?", False  # The list breaks off.


def _entries(text: str, is_trace: bool) -> Iterator[tuple[str, bool]]:
    for piece in split_names(text):
        entry = piece.strip(_PUNCTUATION) or piece
        if entry.count("(") != entry.count(")"):  # What is left of "milk (may contain nuts)".
            entry = entry.strip("()" + _PUNCTUATION)
        joined = either(phrases("or", (*spellings("and"), *spellings("or"))))
        parts = [tidy(part) for part in re.split(rf"{joined}|[/&+|]", entry, flags=re.IGNORECASE) if tidy(part)]
        if parts and all(map(families_of, parts)):
            yield from ((part, is_trace) for part in parts)
        elif entry.strip(_PUNCTUATION):
            yield entry, is_trace


def is_allergen_list(text: object) -> bool:
    """Whether it is text with nothing but usual allergens, wherever it may stand."""
    names = [name for name, _ in entries_in(text)] if isinstance(text, str) else []
    return bool(names) and all(map(families_of, names))


def read_allergens(cell: Cell, labels: Labels) -> Allergens:
    """Whatever leaves a doubt makes the allergens unknown."""
    if cell.blank or (isinstance(cell.value, str) and not fold(cell.value).strip("-")):
        return Allergens()
    entries = list(entries_in(cell.value if isinstance(cell.value, str) else cell.text())) if cell.names() else []
    total = Allergens(known=bool(entries), stated=True)
    for text, is_trace in entries:
        is_vague, name = which(text, _VAGUE), text.strip("¿? ")
        names = () if is_vague or not name or means(name, "none") else (labels.add(name, cell),)
        total |= Allergens(names, not is_vague and "?" not in text, frozenset(names if is_trace else ()))
    return total


def label_for(name: str, cell: Cell, labels: Labels) -> str:
    """An allergen that no Allergens cell gave, in the spelling that those cells have for it."""
    known = {singular(label): label for label in labels.names.values()}
    own = (label for label in known.values() if is_family_name(label) and families_of(label) == families_of(name))
    return known.get(singular(name)) or next(own, None) or labels.add(name, cell)


def find_remarks(labels: Labels, vouched: Iterable[str]) -> set[str]:
    """The entries that cannot be told to be allergens. Nobody can list every way to write "ask the supplier"."""
    own = set(map(singular, vouched))
    remarks = {name for name in labels.names.values() if not families_of(name) and singular(name) not in own}
    for name in remarks:
        message = tr(
            "'{text}' is not a usual allergen, so the allergens count as unknown wherever it stands. "
            "Type only allergens, split by commas. If it is one, add it to the setting {setting}.",
            text=short(name),
            setting=word("Other allergens"),
        )
        labels.first_cell(name).warn(message)
    return remarks

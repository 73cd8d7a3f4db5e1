"""Puts the English of the sources into the current language."""

import re
from functools import cache

from templates.builder.sources import FOLDER, read_csv
from xlmenu.language import ENGLISH, current, word
from xlmenu.sheets.schema import words

_BETWEEN_NAMES = re.compile(r"(, | \+ | or )")
_WORDLESS = re.compile(r"[\W\d]*")


@cache
def names_table(language: str) -> dict[str, str]:
    """The dishes, ingredients, rules and other names of the example kitchens. The catalogue has the format's words."""
    return {row[0]: row[1] for row in read_csv(FOLDER / "names" / f"{language}.csv")[1:]}


def translate(text: str) -> str:
    """A cell or a header: one name, a keyword or a list of them. An unknown name is a KeyError, never left as is."""
    if current() == ENGLISH or _WORDLESS.fullmatch(text):
        return text
    names = names_table(current())
    if text in names:
        return names[text]
    if text in words():
        return word(text)
    if text == " or ":
        return f" {word('or')} "
    if not _BETWEEN_NAMES.search(text):
        raise KeyError(f"templates/names/{current()}.csv lacks {text!r}")
    return "".join(translate(part) for part in _BETWEEN_NAMES.split(text))

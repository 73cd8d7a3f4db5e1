"""Every word shown to users passes through `tr`. A language is one catalogue beside this file."""

import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib import resources
from typing import Any

ENGLISH = "en"
_current: ContextVar[str] = ContextVar("language", default=ENGLISH)


@cache
def languages() -> tuple[str, ...]:
    """The codes of English and of every catalogue."""
    files = (entry.name for entry in resources.files(__name__).iterdir())
    return (ENGLISH, *sorted(name.removesuffix(".toml") for name in files if name.endswith(".toml")))


@cache
def catalogue(code: str) -> dict[str, Any]:
    """The tables of one language: `language` (its name, its decimal mark), `messages` and `words`."""
    if code == ENGLISH:
        return {"language": {"names": ["English"], "decimal": ".", "thousands": ","}, "messages": {}, "words": {}}
    return tomllib.loads(resources.files(__name__).joinpath(f"{code}.toml").read_text(encoding="utf-8"))


def current() -> str:
    return _current.get()


@contextmanager
def speaking(code: str) -> Iterator[None]:
    """Make `tr` answer in this language."""
    token = _current.set(code)
    try:
        yield
    finally:
        _current.reset(token)


def tr(text: str, /, **values: object) -> str:
    """`text` in the current language, with its `{fields}` filled. It is a literal, or was marked with `later`."""
    template: str = catalogue(current())["messages"].get(text, text)
    return template.format(**values) if values else template


def later(text: str, /) -> str:
    """Mark a literal for the catalogues, where `tr` is called on it only later."""
    return text


def word(english: str, /) -> str:
    """A sheet name, header, keyword or weekday of the workbook, as the current language writes it."""
    spelled: list[str] = catalogue(current())["words"].get(english, [english])
    return spelled[0]


@cache
def spellings(english: str, /) -> tuple[str, ...]:
    """Every way to write a sheet name, header, keyword or weekday, in any language."""
    return (english, *(text for code in languages() for text in catalogue(code)["words"].get(english, ())))


def number(value: float, decimals: int | None = None) -> str:
    """A number for a sentence: with exactly `decimals`, or else with up to four."""
    text = f"{value:,.4f}".rstrip("0").rstrip(".") if decimals is None else f"{value:,.{decimals}f}"
    marks = catalogue(current())["language"]
    return text.translate({ord("."): marks["decimal"], ord(","): marks["thousands"]})

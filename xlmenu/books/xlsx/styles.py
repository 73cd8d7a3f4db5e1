"""A book's stylesheet: what its number formats mean, and how another book's styles are added to it."""

import copy
import re
from collections.abc import Hashable
from typing import Literal

from lxml import etree

from xlmenu.books.xlsx.markup import MAIN, MAIN_NAMESPACE, Element, child, parse
from xlmenu.books.xlsx.workbook import Workbook

Meaning = Literal["date", "percent"]

_STYLES_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml"
_ORDER = ("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles")
_FIRST_CUSTOM_FORMAT = 164
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_BUILT_IN_PERCENTS = {9, 10}
# Quoted text, escaped and padding characters, colours and currencies. `[h]` is elapsed time and stays.
_DECORATION = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard', re.IGNORECASE)


def meanings(workbook: Workbook) -> dict[str, Meaning]:
    """The styles that show a number as a date or as a percentage, by the number that cells know them by."""
    part = workbook.related("styles")
    if part is None:
        return {}
    root = workbook.package.tree(part)
    codes = _format_codes(root)
    formats = (int(style.get("numFmtId", "0")) for style in root.iterfind(f"{MAIN}cellXfs/*"))
    found = {str(index): _meaning(id, codes.get(id)) for index, id in enumerate(formats)}
    return {index: meaning for index, meaning in found.items() if meaning}


def _meaning(id: int, code: str | None) -> Meaning | None:
    if code is None:
        return "date" if id in _BUILT_IN_DATES else "percent" if id in _BUILT_IN_PERCENTS else None
    bare = _DECORATION.sub("", code).partition(";")[0].lower()
    if "%" in bare:
        return "percent"
    # A digit mark outside the fractions of a second makes it a number with a unit, as in `0.0 mg`.
    is_number = re.search("[0#?]", re.sub(r"s\]?\.0+", "s", bare))
    return "date" if re.search("[dmyhs]", bare) and not is_number else None


def _format_codes(root: Element) -> dict[int, str]:
    return {int(entry.get("numFmtId", "0")): entry.get("formatCode", "") for entry in root.iterfind(f"{MAIN}numFmts/*")}


def adopt_styles(workbook: Workbook, scratch: Element) -> dict[str, str]:
    """Add the styles of a scratch stylesheet that the book lacks, and return the book's number for each.

    The book's own styles keep their numbers, so its sheets need not change.
    """
    package = workbook.package
    part = workbook.related("styles")
    if part is None:
        part = package.add("xl/styles.xml", _STYLES_TYPE, parse(f'<styleSheet xmlns="{MAIN_NAMESPACE}"/>'.encode()))
        package.relate(workbook.part, "styles", part)
    root = package.tree(part)
    tables = {name: _Table(root, scratch, name) for name in _ORDER[1:]}
    codes = _format_codes(scratch)
    numbers = {"0": "0"}
    for index, style in enumerate(scratch.findall(f"{MAIN}cellXfs/*")[1:], start=1):
        for attribute, name in (("fontId", "fonts"), ("fillId", "fills"), ("borderId", "borders")):
            style.set(attribute, tables[name].number(child(scratch, name)[int(style.get(attribute, "0"))]))
        if code := codes.get(int(style.get("numFmtId", "0"))):
            style.set("numFmtId", _format_number(root, code))
        style.set("applyFont", "1")
        numbers[str(index)] = tables["cellXfs"].number(style)
    package.write(part, root)
    return numbers


class _Table:
    """One list of a stylesheet, such as its fonts."""

    def __init__(self, root: Element, scratch: Element, name: str) -> None:
        self._list = child(root, name, after=_ORDER[: _ORDER.index(name)])
        # The first entry is the default of every plain cell, and Excel reserves the first two fills.
        for default in list(child(scratch, name))[len(self._list) : 2 if name == "fills" else 1]:
            self._append(default)
        self._numbers = {_key(entry): index for index, entry in enumerate(self._list)}

    def number(self, entry: Element) -> str:
        key = _key(entry)
        if key not in self._numbers:
            self._numbers[key] = len(self._list)
            self._append(entry)
        return str(self._numbers[key])

    def _append(self, entry: Element) -> None:
        self._list.append(copy.deepcopy(entry))
        self._list.set("count", str(len(self._list)))


def _key(entry: Element) -> Hashable:
    return entry.tag, frozenset(entry.items()), tuple(_key(inner) for inner in entry)


def _format_number(root: Element, code: str) -> str:
    for id, known in _format_codes(root).items():
        if known == code:
            return str(id)
    # Conditional formats define number formats too, and take their numbers from the same series.
    id = max([_FIRST_CUSTOM_FORMAT, *(int(entry.get("numFmtId", "0")) + 1 for entry in root.iter(MAIN + "numFmt"))])
    formats = child(root, "numFmts")
    etree.SubElement(formats, MAIN + "numFmt", numFmtId=str(id), formatCode=code)
    formats.set("count", str(len(formats)))
    return str(id)

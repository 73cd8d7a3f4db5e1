"""What the columns of a food table hold."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache

from xlmenu.books.xlsx.addresses import column_letters
from xlmenu.importing.blocks import HeaderTest, starts_of_repeats
from xlmenu.importing.foods.nutrients import IMPLIED_UNITS, PLAIN_TAG_UNITS, TAG_UNITS, WORDS, Key, identify, key_of
from xlmenu.importing.texts import Headers
from xlmenu.sheets.cells.bases import basis_in, without_bases
from xlmenu.sheets.cells.headers import header_key
from xlmenu.sheets.cells.text import fold
from xlmenu.sheets.cells.units import GRAM, PERCENT, Unit, parse_unit, split_header

_RANKS = {
    role: {header_key(name): rank for rank, name in reversed(list(enumerate(names)))}
    for role, names in WORDS["headers"].items()
}
_LAST_BRACKET = re.compile(r"(?P<name>.*)[(\[](?P<unit>[^()\[\]]+)[)\]]")
_ENDS_IN_UNIT = re.compile(r"\b(?:m?g|kcal|kj)[)\]]?$")
_ALWAYS_BY_WEIGHT = ("water", "ash")
_PROXIMATES = ("protein", "fat", "carbohydrate", "fibre", "sugar", "starch")


@dataclass(frozen=True)
class TableColumn:
    """A header as a nutrient, in a table or in the book."""

    label: str
    key: Key
    unit: Unit | None
    basis: Unit | None = None
    nutrient: str | None = None
    rank: int = 0
    less: str = ""
    """The label of a column whose figure must be taken off this one's."""
    plus: str = ""
    """Or added to it."""


@lru_cache(maxsize=4096)
def column_of(header: str, *, has_tags: bool = False) -> TableColumn:
    """`Energy, kilocalories (kcal)`, `Satd FA /100g fd (g)`, `sfa_mg`, `PROCNT`."""
    key = fold(header).replace("_", " ").replace("<", " ").replace(">", " ")
    name, unit = _name_and_unit(" ".join(without_bases(key).split()).replace("( )", "").replace(" )", ")").strip())
    implied = (IMPLIED_UNITS | TAG_UNITS | (PLAIN_TAG_UNITS if has_tags else {})).get(name)
    unit = unit or (parse_unit(implied) if implied else None)
    if unit and unit.measure == "energy" and not key_of(name):
        name = "energy"
    nutrient, rank = identify(name) or (None, 0)
    # `P (g)` is protein rather than phosphorus.
    if len(name) == 1 and unit == GRAM:
        nutrient = None
    basis = (unit and unit.per) or basis_in(header)
    return TableColumn(header, key_of(name), unit and replace(unit, per=None), basis, nutrient, rank)


def _name_and_unit(key: str) -> tuple[str, Unit | None]:
    """The name keeps its brackets."""
    if (found := _LAST_BRACKET.fullmatch(key)) and (unit := parse_unit(found["unit"])) and unit.measure:
        return found["name"].strip(), unit
    if (unit := parse_unit(key)) and unit.measure == "energy":
        return "", unit
    name, _, last = key.rpartition(" ")
    if name.endswith(")") and (unit := parse_unit(last)) and unit.measure:
        return name, unit
    bare, unit = split_header(key)
    # Words after the brackets, as in `Water (g) WATER`, are no part of the unit.
    return (bare, unit) if unit and unit.measure and " " not in unit.measure else (key, None)


def columns_of(headers: Headers) -> dict[int, TableColumn]:
    """The columns with a unit. A label is given its column's letter where two would be the same."""
    has_tags = any(fold(header).replace("_", " ").strip("<>") in TAG_UNITS for header in headers.values())
    spelt = {column: _completed(headers, column) for column in headers}
    counts = Counter(map(fold, spelt.values()))
    others = [column for role in _RANKS for column in columns_with(headers, role)]
    columns = {}
    for column, header in spelt.items():
        if column not in others and (found := column_of(header, has_tags=has_tags)).unit:
            label = header if counts[fold(header)] == 1 else f"{header} [{column_letters(column)}]"
            columns[column] = replace(found, label=label)
    return {column: _by_weight(found, list(columns.values())) for column, found in columns.items()}


def columns_with(headers: Headers, role: str) -> list[int]:
    """Those of a food's `name` or `code`, or of the `basis` or `portion` that a row is for, the best first."""
    ranks = {column: _RANKS[role].get(header_key(header)) for column, header in headers.items()}
    found = {column: rank for column, rank in ranks.items() if rank is not None}
    if role == "code":  # `ID (µg)` is iodine.
        found = {column: rank for column, rank in found.items() if not column_of(headers[column]).unit}
    return sorted(found, key=found.__getitem__)


def _completed(headers: Headers, column: int) -> str:
    """One name may be merged over a share and a weight: `Saturated fatty acids` over `%` and `g`."""
    header, left = headers[column], headers.get(column - 1, "")
    share = re.search(r"(?: |\()(?:%|mg/g N)\)?$", left)
    return f"{left[: share.start()].strip()} {header}" if share and parse_unit(header) else header


def _by_weight(column: TableColumn, all_columns: list[TableColumn]) -> TableColumn:
    """A percentage is grams in 100 g only where it cannot be a share of the fat or of the energy."""
    if column.unit != PERCENT:
        return column
    weighed = {each.nutrient for each in all_columns if each.unit and each.unit.measure == "mass"}
    is_alone = column.nutrient in _PROXIMATES and not weighed.intersection(_PROXIMATES)
    if is_alone or (column.nutrient in _ALWAYS_BY_WEIGHT and column.nutrient not in weighed):
        return replace(column, unit=GRAM, basis=Unit("mass", 100.0))
    return column


def _score(headers: Headers) -> int:
    measured = [found for header in headers.values() if (found := column_of(header)).unit]
    known = [each for each in measured if each.nutrient]
    is_named = bool(columns_with(headers, "name"))
    # Without a known header over its names, a table shows itself by its nutrients.
    if not measured or not (is_named or (len(known) > 1 and len(headers) > len(measured))):
        return 0
    # Longer names count for more, so that `Saturated` above `fat (g)` is read as one header.
    keys = is_named + bool(columns_with(headers, "code"))
    return 100 * (len(measured) + keys) + sum(len(each.label) for each in known)


def _hints(text: str) -> bool:
    key = fold(text).replace("_", " ")
    return (
        bool(columns_with({1: text}, "name"))
        or key in TAG_UNITS
        or (_ENDS_IN_UNIT.search(key) is not None and bool(column_of(text).nutrient))
    )


def _starts(headers: Headers) -> list[int]:
    return starts_of_repeats(headers, columns_with(headers, "name"), min(headers))


TABLE_HEADER = HeaderTest(_hints, _score, _starts)

"""What a cup, a leaf or a large one of a food weighs, by SR28's household measures. Weights are of the edible part."""

import re
from statistics import mean

from xlmenu.pantry import sr28
from xlmenu.pantry.words import SIZES, cuts_in, measure_named, words_in
from xlmenu.sheets.cells.conversion import in_litres
from xlmenu.sheets.cells.text import words_of
from xlmenu.sheets.cells.units import Unit

_VOLUMES = {"cup": "cup", "tbsp": "tbsp", "tablespoon": "tbsp", "tsp": "tsp", "teaspoon": "tsp", "fl oz": "fl oz"}
"""How SR28's measures of volume begin, the most exact first, each with its unit."""
_NOT_LEVEL = re.compile(r"(?<!not )whipped(?!\))|in shell|with pits|with hulls|unthawed|sifted(?<!unsifted)")
"""Measures of a food in another state than a recipe measures it."""


def litres_in(unit: str) -> float:
    return in_litres(Unit(unit), "US", "").size


def of_cup(number: str, cut: str = "") -> float | None:
    """None if SR28 has no measure of that cut. With no `cut`, a mashed measure is the last choice."""
    level = [each for each in sr28.measures(number) if not _NOT_LEVEL.search(each.name)]
    level = [each for each in level if not cut or cut in cuts_in(words_in(each.name))]
    level.sort(key=lambda each: "mashed" in cuts_in(words_in(each.name)))
    for start, unit in _VOLUMES.items():
        for each in level:
            if each.name.startswith(start):
                return each.grams * litres_in("cup") / litres_in(unit)
    return None


def of_named(number: str, name: str) -> float | None:
    """Of the measure that SR28 calls exactly this."""
    return next((each.grams for each in sr28.measures(number) if each.name == name), None)


def of_part(number: str, part: str) -> float | None:
    """Of a leaf, a slice or the like: a medium one, or else the mean of those that SR28 lists."""
    listed = [each for each in sr28.measures(number) if _part_in(each.name) == part]
    usual = [each for each in listed if re.search("medium|regular", each.name)] or listed
    return mean(each.grams for each in usual) if usual else None


def of_size(number: str, usual_piece: str, size: str) -> float | None:
    """Of a small or a large one of the kind that the measure `usual_piece` is."""
    for each in sr28.measures(number):
        is_alike = _part_in(each.name) == _part_in(usual_piece) and not each.name.startswith(tuple(_VOLUMES))
        if is_alike and _size_in(each.name) == size:
            return each.grams
    return None


def _part_in(name: str) -> str | None:
    part = measure_named(" ".join(words_of(name)[:1]))
    return None if part in SIZES else part


def _size_in(name: str) -> str | None:
    before_remark = name.partition("(")[0]
    return next((size for size in SIZES if size in before_remark), None)

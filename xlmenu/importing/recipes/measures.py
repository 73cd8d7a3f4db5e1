"""The grammar of an amount, as cooks write it.

    amount = term { ["plus"] term } [ "x" number ] [ "/" amount ]  1 cup plus 2 tbsp, 1#4oz, 100g/4oz
    term   = number [ "x" amount | size pack ] [ kind ]            2 x 400 g tins, 4 (28 ounce) cans, 2 large
    kind   = unit [ pack ] | counted word | pack [ "of" amount ] | "portions"

Whatever it leaves open is a `fault`, which the cook is asked about.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import isclose
from typing import NamedTuple

from xlmenu import pantry
from xlmenu.importing.recipes.words import WORDS, Tokens, starts_with
from xlmenu.language import tr
from xlmenu.sheets.cells.log import UnreadableError
from xlmenu.sheets.cells.quantities import parse_measure, parse_quantity
from xlmenu.sheets.cells.text import short
from xlmenu.sheets.cells.units import PIECE, USUAL_UNITS, Unit

_ROUNDED_ON_CARDS = 0.25
"""How far one weight, said in two units, may differ: `100g/4oz`."""
_TOO_LIGHT_TO_SIZE = ("clove", "leaf", "sprig", "pinch")
_MOST_AHEAD, _MOST_NUMBERS = 40, 12
"""So many numbers within so many tokens are a table of figures, and no amount."""
_FRACTION = re.compile(r"\d[/⁄]\d")
_LONGEST_UNIT = 3
"""In tokens: `fl. oz`."""


class Numbers(NamedTuple):
    """What it takes to read a card's numbers: its decimal mark, and the setting Cups and spoons."""

    decimal: str | None = None
    cups: str | None = None


@dataclass(frozen=True)
class Measure:
    count: float = 1.0
    unit: Unit | None = None
    counted: str = ""
    """What is counted where there is no unit: `large`, `clove`, `pinch`, `portion`, `to taste`."""
    pack: str = ""
    """`tin`, `jar` or `other`, if it comes in one."""
    unsummed: str = ""
    """A sum such as `1 cup + 2 tbsp`, which must wait for the setting Cups and spoons."""
    fault: str = ""
    is_product: bool = False
    """So many things of one size: `1 (4 lb) chicken`."""
    is_as_used: bool = False
    """`½ cup or 2 oz` weighs what fills the cup, so the food is trimmed or drained first."""

    @property
    def is_weight(self) -> bool:
        return not self.fault and self.unit is not None and self.unit.measure == "mass"

    @property
    def is_measured(self) -> bool:
        """Whether it has a unit of weight or volume."""
        return self.unit not in (None, PIECE)

    @property
    def is_bare(self) -> bool:
        return not (self.unit or self.counted or self.pack or self.fault)

    @property
    def size(self) -> float:
        """In the first unit of its measure, such as grams."""
        return self.count * (self.unit or PIECE).size


def unclear(measure: Measure) -> Measure:
    return replace(measure, fault=measure.fault or tr("It is not one exact amount."))


def take_measure(tokens: Tokens, numbers: Numbers) -> Measure | None:
    """The amount that comes next. Nothing is taken if there is none."""
    start = tokens.at
    ahead = tokens.all[start : start + _MOST_AHEAD]
    if sum(token.kind == "number" for token in ahead) > _MOST_NUMBERS:
        return None
    is_juice = tokens.take("about", "juice of") == "juice of"
    is_inexact = tokens.take("inexact")
    measure = _term(tokens, numbers)
    if measure is None or (is_juice and not _is_of_fruit(measure, tokens)):
        tokens.at = start
        return None
    if measure.is_measured and tokens.take("and a half"):
        measure = replace(measure, count=measure.count + 0.5)
    while measure.is_measured and (part := _further_term(tokens, numbers, "plus")):
        measure = _sum(measure, part, numbers)
    if measure.is_measured and (other := _further_term(tokens, numbers, "range")):
        is_said_twice = measure.is_weight != other.is_weight and not (measure.fault or other.fault)
        measure = replace(said_twice(measure, other), is_as_used=True) if is_said_twice else unclear(other)
    if measure.is_measured and (factor := _further_term(tokens, numbers, "times", is_measured=False)):
        measure = times(factor, measure)
    if measure.is_measured and tokens.take_sign("/|"):
        again = take_measure(tokens, numbers)
        measure = said_twice(measure, again) if again else unclear(measure)
    is_open = tokens.take("or so") or (is_inexact and measure.counted != "pinch")
    return unclear(measure) if is_open else measure


def _is_of_fruit(measure: Measure, tokens: Tokens) -> bool:
    """As in `juice 2 limes`. In `Juice 200 ml`, the juice is the food itself."""
    is_counted_or_weighed = measure.is_weight or not (measure.is_measured or measure.pack)
    return is_counted_or_weighed and tokens.next.kind == "word"


def take_figures(tokens: Tokens, numbers: Numbers) -> Measure | None:
    """Like `take_measure`, for an amount that begins with a figure."""
    return take_measure(tokens, numbers) if tokens.next.kind == "number" else None


def measures_in(tokens: Tokens, numbers: Numbers) -> Iterator[tuple[Measure, str]]:
    """Each amount in figures, and its text. At each, `tokens` stands just after it."""
    while not tokens.done:
        start = tokens.at
        if measure := take_figures(tokens, numbers):
            yield measure, tokens.since(start)
        else:
            tokens.skip()


def said_twice(first: Measure, second: Measure) -> Measure:
    """One amount in two units. A weight is the more exact, and two weights must agree."""
    if not first.is_weight:
        return replace(second, pack=first.pack or second.pack) if second.is_weight else first
    if second.is_weight and not isclose(first.size, second.size, rel_tol=_ROUNDED_ON_CARDS):
        return replace(first, fault=tr("It has two different weights."))
    return replace(first, pack=first.pack or second.pack)


def times(measure: Measure, each: Measure) -> Measure:
    """So many things of that size."""
    product = replace(each, count=measure.count * each.count, pack=measure.pack or each.pack, is_product=True)
    return unclear(product) if measure.fault or each.unsummed else product


def _further_term(tokens: Tokens, numbers: Numbers, joiner: str, *, is_measured: bool = True) -> Measure | None:
    """A weight or a volume, perhaps after the joining word. Or else a count, which needs that word: `400 g x 2`."""
    start = tokens.at
    is_joined = bool(tokens.take(joiner)) or is_measured
    term = _term(tokens, numbers) if is_joined and tokens.next.kind == "number" else None
    if term and term.is_measured == is_measured:
        return term
    tokens.at = start
    return None


def _sum(first: Measure, second: Measure, numbers: Numbers) -> Measure:
    text = f"{spelt(first)} + {spelt(second)}"
    try:
        total = parse_quantity(text, ".", numbers.cups or "US")
    except UnreadableError:
        return unclear(first)
    measure = replace(first, count=round(total.value, 5), unit=total.unit, fault=first.fault or second.fault)
    is_mixed = first.unit and second.unit and first.unit.measure != second.unit.measure
    return replace(measure, unsummed=text) if is_mixed and not numbers.cups else measure


def in_usual_unit(measure: Measure) -> tuple[float, str]:
    """In the card's own unit if Recipes has it, and else in the first of that measure: 2 quarts are 4 pints."""
    unit = measure.unit or PIECE
    alike = {name: each.size for name in USUAL_UNITS if (each := parse_measure(name)) and each.measure == unit.measure}
    name = next((name for name, size in alike.items() if isclose(size, unit.size)), next(iter(alike)))
    return measure.size / alike[name], name


def spelt(measure: Measure) -> str:
    """As text that reads the same under any decimal mark: `1.250` could be a thousand."""
    count, unit = in_usual_unit(measure)
    figure = f"{count:.4f}"
    return f"{figure.removesuffix('00').removesuffix('.00')} {unit}"


def _term(tokens: Tokens, numbers: Numbers) -> Measure | None:
    start = tokens.at
    count = take_number(tokens, numbers)
    if count is None:
        # `pinch of salt` and `tin of tomatoes` need no number.
        measure = _kind(tokens, Measure(), numbers)
        if measure.counted == "pinch" or (not measure.is_bare and tokens.sees("of")):
            return measure
        if _is_no_part_of_a_name(measure, tokens.since(start)):
            return unclear(measure)
        tokens.at = start
        return None
    if each := _size_of_one(tokens, numbers, count):
        return each
    return _kind(tokens, count, numbers)


def _is_no_part_of_a_name(measure: Measure, written: str) -> bool:
    """As `teaspoon` and `small pack` are not. `Gram flour` and `pot barley` are foods."""
    is_spoon = measure.unit is not None and measure.unit.measure in ("tsp", "tbsp")
    return is_spoon or (starts_with(written, "sizes") and bool(measure.pack or measure.counted.endswith("unknown")))


def take_number(tokens: Tokens, numbers: Numbers) -> Measure | None:
    """A number in figures or words. A range is taken whole, as a fault."""
    if said := tokens.take("numbers"):
        return unclear(Measure()) if said == "?" else Measure(float(said))
    if tokens.next.kind != "number":
        return None
    start, text = tokens.at, tokens.skip()
    if tokens.take_sign("%"):
        tokens.at = start
        return None
    if tokens.take("range") and tokens.next.kind == "number":
        tokens.skip()
        return unclear(Measure())
    tokens.at = start + 1
    if text.isdigit() and tokens.take("plus") and _FRACTION.fullmatch(tokens.next.key):
        text += " " + tokens.skip()
    else:
        tokens.at = start + 1
    try:
        count = parse_quantity(text, numbers.decimal).value
    except UnreadableError as error:
        return Measure(fault=str(error))
    return Measure(count, fault="" if count > 0 else tr("'{text}' is not more than 0.", text=short(text)))


def _size_of_one(tokens: Tokens, numbers: Numbers, count: Measure) -> Measure | None:
    """After `x` or before a pack, a size is that of one. In `2 400 g onions` it may be that of both."""
    start = tokens.at
    is_product = bool(tokens.take("times"))
    after_sign = tokens.at
    is_bracket = tokens.take_sign("(")
    each = take_figures(tokens, numbers)
    if each and each.is_measured:
        is_product = bool(tokens.take("each")) or is_product
        if not is_bracket or tokens.take_sign(")"):
            each = replace(each, pack=tokens.take("packs") or each.pack)
            if is_product or each.pack or (count.count == 1 and is_bracket):
                return times(count, each)
            if not is_bracket:
                return unclear(each)
    tokens.at = after_sign if is_product else start
    return None


def _kind(tokens: Tokens, count: Measure, numbers: Numbers) -> Measure:
    start = tokens.at
    _skip_size_number(tokens)
    tokens.take_sign("-")
    if count.count < 1:
        tokens.take("of")
    tokens.take("level")
    if tokens.take("inexact"):
        count, start = unclear(count), tokens.at
    size = "" if tokens.sees("no sizes") else tokens.take("sizes")
    if size and _take_other_size(tokens):
        count = unclear(count)
    if unit := _unit(tokens):
        tokens.take("level")
        measure = replace(count, unit=unit, pack=tokens.take("packs"))
        return unclear(measure) if size or tokens.sees("inexact") else measure
    if pack := tokens.take("packs"):
        _skip_size_number(tokens, is_after_pack=True)
        return _with_size(tokens, replace(count, pack=pack), numbers)
    counted = tokens.take("counted", "portion") or take_part(tokens)
    if counted in _TOO_LIGHT_TO_SIZE or (counted and size == "medium"):
        size = ""
    if not size and not counted:
        tokens.at = start
        return count
    return _with_size(tokens, replace(count, counted=f"{size} {counted}".strip()), numbers)


def _skip_size_number(tokens: Tokens, *, is_after_pack: bool = False) -> None:
    """The `#10` of a can is no pounds, nor `No. 10` a count. What such a can holds depends on the food."""
    start = tokens.at
    is_numbered = tokens.take("numbered") and tokens.skip()[:1].isdigit()
    if not (is_numbered and (is_after_pack or tokens.sees("packs", "counted"))):
        tokens.at = start


def _take_other_size(tokens: Tokens) -> bool:
    """The end of `small to medium`."""
    start = tokens.at
    if not (tokens.take("range") and tokens.take("sizes")):
        tokens.at = start
    return tokens.at > start


def take_part(tokens: Tokens) -> str:
    """The pantry's name for a part of a food that comes next, such as `clove` or `slice`."""
    part = pantry.measure_named(tokens.next.key) if tokens.next.kind == "word" and not tokens.sees("sizes") else None
    if part is None or part in WORDS["sizes"] or part == "bit":
        return ""
    tokens.skip()
    return part


def _with_size(tokens: Tokens, things: Measure, numbers: Numbers) -> Measure:
    """`2 tins of 400 g`, `4 fillets x 120 g`."""
    each = _further_term(tokens, numbers, "times") or _further_term(tokens, numbers, "of")
    return times(things, each) if each else things


def _unit(tokens: Tokens) -> Unit | None:
    if name := tokens.take("units"):
        return parse_measure(name)
    start = tokens.at
    for size in range(min(_LONGEST_UNIT, len(tokens.all) - start), 0, -1):
        tokens.at = start + size
        unit = parse_measure(tokens.since(start))
        if unit and (size == 1 or (unit.measure == "fl oz" and tokens.all[tokens.at - 1].kind == "word")):
            tokens.take_sign(".")
            return unit
    tokens.at = start
    return None

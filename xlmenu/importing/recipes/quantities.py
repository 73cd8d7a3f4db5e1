"""A card's line as the cells of a row of Recipes. An amount that is not sure is typed as `?`."""

from dataclasses import dataclass, replace
from math import isclose

from xlmenu import pantry
from xlmenu.importing.names import IngredientNames
from xlmenu.importing.recipes.known import pantry_food, pantry_foods
from xlmenu.importing.recipes.leftovers import has_own_words
from xlmenu.importing.recipes.lines import CardLine
from xlmenu.importing.recipes.measures import Measure, in_usual_unit, spelt, take_part, unclear
from xlmenu.importing.recipes.naming import clauses_of
from xlmenu.importing.recipes.words import Tokens, has, is_only, starts_with, without_opening
from xlmenu.jobs.sheet_edits import Typed, rounded
from xlmenu.language import tr, word
from xlmenu.sheets.cells.conversion import in_litres, is_household
from xlmenu.sheets.cells.units import GRAM, PIECE

UNKNOWN = "?"
"""In Quantity or Portions, it keeps the dish off the menu until somebody types the figure."""

_UNIT_WORDS = {"tsp": "teaspoon", "tbsp": "tablespoon", "fl oz": "fluid ounce"}
"""The keywords by which other languages spell these units."""
_MOST_PIECES, _MOST_PIECES_A_PORTION = 12, 3
"""A bare number above both is as likely to be grams."""
_LARGEST = 1e7
_SAME_DENSITY = 0.1
_MOST_FRYING_FAT_G = 25
"""In a portion."""
_JARRED = ("Vegetable", "Fruit", "Pulses", "Fish")
"""The groups whose foods are preserved in a jar as in a tin."""
_AS_SOLD = ("canned", "prepared")
"""A processed food of these forms is the same in a tin, as a plain product is. A merely cooked or frozen one is not."""


Cells = dict[str, Typed | None]
"""By column."""


@dataclass(frozen=True)
class BookLine:
    name: str
    cells: Cells
    notes: list[str]
    fault: str
    """Why an amount is `?`."""


def book_line(
    line: CardLine, portions: float | None, names: IngredientNames, *, cups: str | None, is_recipe: bool
) -> BookLine:
    as_read = line.measure or Measure(fault=tr("It has no amount."))
    name, measure = line.name, as_read
    if not is_recipe:
        is_canned = _is_canned(name, measure.pack)
        name = _canned(name) if is_canned else names.find(line.food) or name
        if line.measure and not is_canned and not names.is_older(name):
            name = _as_measured(name if measure.is_measured or measure.pack else _before_cooking(name), measure, line)
        name, measure = _counted(name, measure, names)
        if not names.is_older(name):
            measure = _as_cut(name, measure, line, cups)
    measure = _settled(measure, portions, is_recipe)
    is_converted = not as_read.is_weight and (measure.is_weight or (measure.is_measured and measure != as_read))
    notes = _notes(line, name, is_changed=bool(measure.pack) or is_converted)
    if measure.fault:
        return BookLine(name, {"Quantity": f"{UNKNOWN} {line.written}".strip()}, notes, measure.fault)
    measure, net = _drained(name, measure, line.net or _left_in_the_pan(line, portions))
    if as_read.is_weight and not net:
        measure, net = _cut_up(name, measure, line, names)
    return BookLine(name, _amount_cells(measure) | _net_cell(net, measure), notes, net.fault if net else "")


def _left_in_the_pan(line: CardLine, portions: float | None) -> Measure | None:
    """An unknown net amount, for more frying fat than anybody eats."""
    is_for_frying = any(has(text, "for frying") for text in (line.food, *line.remarks))
    if is_for_frying and line.rough_grams > _MOST_FRYING_FAT_G * (portions or 1):
        return Measure(fault=tr("It does not say how much of it is eaten."))
    return None


def _notes(line: CardLine, name: str, *, is_changed: bool) -> list[str]:
    """Its remarks, and the card's own amount where the cooks should still see it: `2 tins`, `juice of 2`."""
    remarks = [text for text in line.remarks if not is_only(text, "to taste")]
    if not is_changed and not has_own_words(line.written):
        return remarks
    written = line.written if line.name in name else f"{line.written} {line.name}"
    return [written, *(text for text in remarks if not written.endswith(text))]


def _amount_cells(measure: Measure) -> Cells:
    if measure.counted == "portion":
        return {"Quantity": measure.count, "Unit": word("portions")}
    if measure.counted or measure.unsummed:
        return {"Quantity": measure.unsummed or word(measure.counted)}
    count, unit = in_usual_unit(measure)
    return {"Quantity": rounded(count), "Unit": _in_words(unit)}


def _net_cell(net: Measure | None, gross: Measure) -> Cells:
    """With its unit, since a bare number could be in the line's or in the header's."""
    if net is None:
        return {}
    if net.fault or net.counted:
        return {"Net (g)": UNKNOWN}
    net = replace(net, unit=net.unit or gross.unit)
    return {"Net (g)": rounded(net.count) if net.unit == gross.unit == GRAM else spelt(net)}


def _in_words(unit: str) -> str:
    keyword = _UNIT_WORDS.get(unit, unit)
    return unit if word(keyword) == keyword else word(keyword)


def _is_canned(name: str, pack: str) -> bool:
    """A jar of jalapeños is, but not a jar of cumin."""
    if pack != "jar":
        return pack == "tin"
    return any(food.form in ("fresh", "canned") and food.english_group in _JARRED for food in pantry_foods(name))


def _canned(name: str) -> str:
    """Chickpeas from a tin are another food than chickpeas, but coconut milk is the same."""
    head, comma, rest = name.partition(",")
    canned = tr("canned {food}", food=head) + comma + rest
    food = pantry_food(name)
    is_as_sold = food is not None and (food.form == "plain" or (food.form in _AS_SOLD and not food.allergens_known))
    is_same = is_as_sold and pantry_food(canned) in (None, food)
    return name if is_same or has(name, "canned") else canned


def _before_cooking(name: str) -> str:
    """What is counted is counted raw: `3 potatoes, boiled and mashed`."""
    head, *later = name.split(", ")
    cooking = (clause for clause in later if has(clause, "cooked without fat"))
    steps = {clause for clause in cooking if is_only(clause, "cooked without fat", "cuts", "fillers", "remarks")}
    raw = ", ".join([head, *(clause for clause in later if clause not in steps)])
    return raw if pantry_foods(raw) else name


def _as_measured(name: str, measure: Measure, line: CardLine) -> str:
    """A teaspoon of basil is another ingredient than a bunch, unless it is chopped."""
    if measure.is_measured and has(line.food, "cuts") and not has(name, "cuts"):
        return name
    counted = without_opening(measure.counted, "sizes") or "piece"
    is_whole = measure.unit is None or (measure.is_product and not measure.pack)
    how = measure.unit.measure if measure.unit and not is_whole else counted
    if measure.pack == "jar" and any(food.form == "herb" for food in pantry_foods(name)):
        how = "tsp"  # A herb in a jar is dried, as it is by the teaspoon.
    meant = pantry.as_measured(name, how, measure.size if measure.is_weight else 0)
    if not meant or tuple(meant) == pantry_foods(name):
        return name
    if len(meant) == 1:
        return meant[0].name
    unit = "piece" if is_whole else in_usual_unit(measure)[1]
    return f"{name} ({_in_words(unit)})"


def _counted(name: str, measure: Measure, names: IngredientNames) -> tuple[str, Measure]:
    """Large onions, slices of bread and `10 lettuce leaves` are weighed by the pantry."""
    if measure.fault or measure.is_measured or measure.pack or measure.counted in ("pinch", "to taste", "portion"):
        return name, measure
    head, comma, rest = name.partition(",")
    food, _, last = head.rpartition(" ")
    may_count_parts = food and measure.counted in ("", "small", "medium", "large") and not has(food, "prepositions")
    part = take_part(Tokens(last)) if may_count_parts else ""
    if part:
        whole, bare = pantry_food(name), pantry_food(food + comma + rest)
        is_part = bare and bare.weight_of(part) and (not whole or whole.english_name == bare.english_name)
        # A stock cube is no cube of stock.
        is_other = any(not bare or each.number != bare.number for each in pantry_foods(name))
        if names.find(name) or is_other or (whole and whole.piece_g and (not is_part or whole.form == "spice")):
            return name, replace(measure, counted="", unit=PIECE)
        if bare and (whole or is_part):  # Banana leaves are no part of a banana.
            name = food + comma + rest
        measure = replace(measure, counted=part)
    if measure.counted in ("", "medium"):
        return name, replace(measure, counted="", unit=PIECE) if measure.counted else measure
    known = pantry_food(name)
    grams = known.weight_of(measure.counted) if known else None
    if known and not grams and known.form == "herb" and measure.counted in ("leaf", "sprig"):
        return name, Measure(counted="pinch")
    if not known or not grams:
        return name, replace(measure, fault=tr("It is not known what one weighs."))
    if grams == known.piece_g and not names.is_older(name):
        return name, Measure(measure.count, PIECE)
    return name, Measure(round(measure.count * grams, 1), GRAM)


def _as_cut(name: str, measure: Measure, line: CardLine, cups: str | None) -> Measure:
    """A cup of sliced onion is weighed, since the ingredient's one weight per litre is of chopped."""
    unit = measure.unit
    if unit is None or unit == PIECE or measure.is_weight or measure.fault or measure.unsummed or measure.pack:
        return measure
    usual, cut = pantry_food(name), pantry_food(line.food) or pantry_food(clauses_of(line.food)[0])
    if not (usual and usual.litre_g and cut and cut.number == usual.number):
        return measure
    grams = replace(usual, cut=cut.cut).litre_g or usual.litre_g
    if isclose(grams, usual.litre_g, rel_tol=_SAME_DENSITY):
        return measure
    if is_household(unit) and not cups:
        return replace(measure, count=round(measure.count * grams / usual.litre_g, 2))
    return Measure(round(measure.count * in_litres(unit, cups, "").size * grams, 1), GRAM)


def _settled(measure: Measure, portions: float | None, is_recipe: bool) -> Measure:
    """A bare number counts pieces, as in `3 | eggs`, unless it is too large for that."""
    if not measure.count < _LARGEST:
        return unclear(measure)
    if measure.fault or measure.unit or measure.counted in ("pinch", "to taste"):
        return measure
    if measure.counted == "portion" and is_recipe:
        return measure
    if measure.counted or measure.pack:
        return replace(measure, fault=tr("It is not known what one weighs."))
    if is_recipe or measure.count > max(_MOST_PIECES, _MOST_PIECES_A_PORTION * (portions or 1)):
        return replace(measure, fault=tr("It has no unit."))
    return replace(measure, unit=PIECE)


def _drained(name: str, measure: Measure, net: Measure | None) -> tuple[Measure, Measure | None]:
    """As bought and as eaten. `drained beans` are weighed without their liquid, and `beans, drained` with it."""
    food = pantry_food(name)
    share = food.drained_percent / 100 if food and food.drained_percent else None
    is_drained = has(name, "drained") or (
        measure.pack and food and share and food.edible_percent == food.drained_percent
    )
    if net or not is_drained or not (measure.is_weight or (measure.pack and measure.unit)):
        return measure, net
    if has(name, "drained weight") or ((starts_with(name, "drained") or measure.is_as_used) and not measure.pack):
        return replace(measure, count=round(measure.count / (share or 1), 2)), measure
    if share == 1:
        return measure, None
    if share:
        return measure, replace(measure, count=round(measure.count * share, 2))
    is_dry = food is not None and food.form != "canned" and not measure.pack
    return measure, None if is_dry else Measure(fault=tr("It does not say what it weighs once drained."))


def _cut_up(name: str, measure: Measure, line: CardLine, names: IngredientNames) -> tuple[Measure, Measure | None]:
    """As bought and as eaten. `200 g diced pumpkin` is weighed without its skin, and `pumpkin, diced` with it."""
    bought = pantry_food(name)
    if not bought or not bought.edible_percent or bought.edible_percent == 100:
        return measure, None
    weighed = pantry_food(clauses_of(line.food)[0])
    # The first clause of `chicken, whole` names another food, which has no bones.
    is_trimmed = weighed and weighed.english_name == bought.english_name and not weighed.edible_percent
    if not is_trimmed and not measure.is_as_used:
        return measure, None
    # The book's own ingredient may be bought ready to use.
    percent = 100 if names.is_older(name) else bought.edible_percent
    return replace(measure, count=round(measure.count * 100 / percent, 2)), measure

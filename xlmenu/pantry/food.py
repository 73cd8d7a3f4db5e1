"""A food of the pantry: one of `foods.csv`, or any other of SR28."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from math import isclose
from typing import Literal, cast

from xlmenu.language import ENGLISH, current, later, tr, vocabulary, word
from xlmenu.pantry import sr28, weights
from xlmenu.pantry.words import SIZES, measure_named, spelt_out
from xlmenu.sheets.food.allergen_words import allergens_in_name

Form = Literal["fresh", "herb", "dry", "spice", "canned", "plain", "prepared"]
"""How it is bought. `plain` is a product such as milk or oil, and `prepared` is frozen, cooked, cured or baked."""
Match = Literal["same", "nearest", "offered"]
"""What SR28 has: the food itself, a near relative that stands in for it, or one that a person must agree to."""

_USUAL_NAMES = 3
_ALIKE = {"Energy (kcal)": 25.0, "Sodium (mg)": 100.0, "Potassium (mg)": 150.0}
_ALIKE_SHARE = 0.2
"""Two foods are alike if each of these figures differs by less than that amount, or by less than this share."""
_SIZE_SHARES = {"small": 0.7, "medium": 1.0, "large": 1.4, "extra large": 1.5, "jumbo": 1.5}
"""Of the usual piece, where SR28 has no such size. They are about the medians of the foods for which it has."""
GROUPS = {
    later("Vegetable"): ("11",),
    later("Potatoes"): (),
    later("Fruit"): ("09",),
    later("Meat"): ("05", "07", "10", "13", "17", "23"),
    later("Fish"): ("15",),
    later("Eggs"): (),
    later("Dairy"): (),
    later("Cereals"): ("08", "18", "20"),
    later("Pulses"): ("16",),
    later("Nuts and seeds"): ("12",),
    later("Oils"): (),
    later("Sweets"): (),
    later("Seasonings"): ("02",),
    later("Drinks"): ("14",),
}
"""Each group, with how SR28's numbers start where all such foods belong to it."""


@dataclass(frozen=True)
class PantryFood:
    english_name: str
    number: str
    """SR28's. Several foods may share one, as spaghetti and macaroni do."""
    english_group: str
    english_allergens: tuple[str, ...]
    edible_percent: float | None
    """None where the food is bought without SR28's refuse, as nuts are without their shells."""
    english_may_contain: tuple[str, ...] = ()
    allergens_known: bool = False
    """False for a processed food, which only its label can tell."""
    form: Form = "prepared"
    kind: str = ""
    """A keyword of the column Kind of food."""
    match: Match = "same"
    edible_piece_g: float | None = None
    usual_piece: str = ""
    """SR28's name for the measure that is one piece."""
    estimates: Mapping[str, float] = field(default_factory=dict, compare=False)
    """The edible grams of measures that SR28 lacks, or has for an unusual size."""
    drained_percent: float | None = None
    """What is left of a can once it is drained."""
    drained_number: str = ""
    """SR28's number for what is left, if it has one."""
    cut: str = field(default="", compare=False)
    """How it is cut when it is measured by the cup, if its name says so."""

    @property
    def names(self) -> tuple[str, ...]:
        """In all languages."""
        tables = vocabulary("food_names").values()
        return (self.english_name, *(name for table in tables for name in table.get(self.english_name, ())))

    def names_in(self, language: str) -> list[str]:
        """The usual one first."""
        own = [self.english_name] if language == ENGLISH else []
        return [*own, *vocabulary("food_names")[language].get(self.english_name, ())]

    @property
    def usual_names(self) -> tuple[str, ...]:
        """Its own, and the first few in each language."""
        tables = vocabulary("food_names").values()
        return (
            self.english_name,
            *(name for table in tables for name in table.get(self.english_name, ())[:_USUAL_NAMES]),
        )

    @property
    def name(self) -> str:
        """In the current language."""
        table = vocabulary("food_names").get(current(), {}) if current() != ENGLISH else {}
        return str(table.get(self.english_name, [self.english_name])[0])

    @property
    def description(self) -> str:
        return sr28.description(self.number)

    @property
    def nutrients(self) -> Mapping[str, float]:
        return sr28.nutrients(self.number)

    @property
    def label(self) -> str:
        """For a list of candidates."""
        if self.match == "offered":
            return tr("{name}, with the figures of: {other}", name=self.name, other=spelt_out(self.description))
        return self.name

    @property
    def source(self) -> str:
        """For a Food source cell."""
        values = {"name": self.name, "description": self.description}
        if self.is_mix:
            return tr("Pantry: {name}, a mix of foods in USDA SR28 ({description}). Check the label.", **values)
        if self.match != "same":
            return tr("Pantry: {name}, from the nearest food in USDA SR28 ({description}). Check the label.", **values)
        return tr("Pantry: {name} (USDA SR28: {description})", **values)

    @property
    def group(self) -> str:
        return tr(self.english_group)

    @property
    def is_mix(self) -> bool:
        """Whether its figures are the mean of several of SR28's foods."""
        return len(sr28.parts_of(self.number)) > 1

    @property
    def is_raw_material(self) -> bool:
        """Whether other foods are named after it, as chicken stock and rice flour are."""
        return self.form in ("fresh", "herb", "dry", "spice") and self.english_group != "Sweets"

    @property
    def allergens_text(self) -> str:
        """For an Allergens cell."""
        listed = [*map(word, self.english_allergens)]
        if not self.allergens_known:
            return ", ".join([*listed, "?"])
        traces = ", ".join(map(word, self.english_may_contain))
        doubt = f"{word('May contain').lower()} {traces}" if traces else ""
        return "; ".join(filter(None, [", ".join(listed), doubt])) or word("none")

    @property
    def piece_g(self) -> float | None:
        return self._as_bought(self.edible_piece_g)

    @property
    def litre_g(self) -> float | None:
        """What must be bought to fill a litre, cut up where it is a vegetable."""
        as_cut = weights.of_cup(self.number, self.cut) if self.cut else None
        cup = as_cut or self.estimates.get("cup") or weights.of_cup(self.number)
        return self._as_bought(cup and cup / weights.litres_in("cup"))

    def is_like(self, other: "PantryFood") -> bool:
        """Whether it makes little difference which of the two is used."""
        figures, others = self.nutrients, other.nutrients
        return self.english_group == other.english_group and all(
            isclose(figures.get(header, 0), others.get(header, 0), rel_tol=_ALIKE_SHARE, abs_tol=amount)
            for header, amount in _ALIKE.items()
        )

    def is_bought_like(self, other: "PantryFood") -> bool:
        """Whether they are alike, and about as much of each is eaten."""
        eaten, other_eaten = self.edible_percent or 100, other.edible_percent or 100
        return self.is_like(other) and isclose(eaten, other_eaten, rel_tol=_ALIKE_SHARE)

    def weight_of(self, measure: str) -> float | None:
        """The grams as bought of one `leaf`, `slice`, `clove` or the like, or of a `small` or `large` one."""
        return self._as_bought(self.edible_weight_of(measure_named(measure) or ""))

    def edible_weight_of(self, measure: str) -> float | None:
        if measure in self.estimates:
            return self.estimates[measure]
        if measure not in SIZES:
            return weights.of_part(self.number, measure) if measure else None
        sized = weights.of_size(self.number, self.usual_piece, measure) if self.usual_piece else None
        return sized or (self.edible_piece_g and self.edible_piece_g * _SIZE_SHARES[measure])

    def _as_bought(self, edible_g: float | None) -> float | None:
        return edible_g and round(edible_g * 100 / (self.edible_percent or 100), 1)


@cache
def foods() -> tuple[PantryFood, ...]:
    """Those that are known by name."""
    return tuple(map(_listed_food, sr28.rows_of("foods.csv")))


def numbered(number: str) -> PantryFood | None:
    """Any food of SR28. Nobody has looked at its allergens."""
    if number not in sr28.rows():
        return None
    name = spelt_out(sr28.rows()[number]["description"])
    group = next((group for group, starts in GROUPS.items() if number.startswith(starts)), "")
    return PantryFood(name, number, group, tuple(sorted(allergens_in_name(name))), sr28.edible_percent(number))


def _listed_food(row: Mapping[str, str]) -> PantryFood:
    number, allergens = row["number"], row["allergens"].split(", ")
    pairs = (each.split() for each in row["estimated weights (g)"].split("; ") if each)
    estimates = {measure: float(grams) for measure, grams in pairs}
    return PantryFood(
        english_name=row["name"],
        number=number,
        english_group=row["group"],
        english_allergens=tuple(name for name in allergens if name not in ("none", "?")),
        edible_percent=_edible_percent(number, row["refuse applies"]),
        english_may_contain=tuple(filter(None, row["may contain"].split(", "))),
        allergens_known="?" not in allergens,
        form=cast(Form, row["form"]),
        kind=row["kind"],
        match=cast(Match, row["match"]),
        edible_piece_g=estimates.get("piece") or weights.of_named(number, row["piece"]),
        usual_piece="" if "piece" in estimates else row["piece"],
        estimates=estimates,
        drained_percent=float(row["drained (%)"]) if row["drained (%)"] else None,
        drained_number=row["drained number"],
    )


def _edible_percent(number: str, refuse: str) -> float | None:
    """`refuse` says whether SR28's applies, or is an estimate in its place."""
    if refuse.isdigit():
        return 100 - float(refuse)
    return sr28.edible_percent(number) if refuse == "yes" else None

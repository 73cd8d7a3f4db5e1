"""The first of the foods that a line leaves to the cook: `chicken or vegetable stock` is chicken stock."""

from collections.abc import Iterator, Sequence

from xlmenu.importing.recipes.known import changes_food, pantry_foods
from xlmenu.importing.recipes.words import Tokens, has, is_only, split_at, starts_with
from xlmenu.pantry import PantryFood, only_describes
from xlmenu.sheets.cells.text import stems_of


def first_options(clauses: list[str]) -> Iterator[tuple[list[str], str]]:
    """The ways to read the clauses with only their first option, the likeliest first. Each comes with the others."""
    at = next((index for index, clause in enumerate(clauses) if has(clause, "or")), None)
    if at is None:
        return
    before, sides, after = clauses[:at], split_at(clauses[at], "or"), clauses[at + 1 :]
    first = ", ".join(filter(None, [*before, sides[0]]))
    if after and _has_own_amount(sides[-1]) and changes_food(first, ", ".join(after)):
        return  # In `500 g chickpeas or 2 cans, drained`, only the cans may be drained.
    if before and sides[0]:
        # The options may be kinds of the food before them: `milk, skimmed or whole`.
        for text in _completed(sides[0], sides[1:]):
            yield [*before, text, *after], clauses[at].removeprefix(sides[0]).strip()
    # Or else the earlier clauses are options too: `corn, soya or olive oil`.
    options = [option for option in (*before, *sides) if option]
    if len(options) > 1 and (not before or _names_food(options[1], options[-1])):
        for text in _completed(options[0], options[1:]):
            yield [text, *after], ", ".join(clauses[: at + 1]).removeprefix(options[0]).strip(", ")


def _completed(first: str, others: Sequence[str]) -> list[str]:
    """With the end of a later option, which both may share, and then by itself. None where both make sense."""
    sharing = [other for other in others if _may_share(first, other)]
    shared = [f"{first} {ending}" for other in sharing for ending in _shared_endings(first, other)]
    alone = pantry_foods(first)
    products = {food.number for food in alone if not food.is_raw_material}
    if products and any(food.number not in products for text in shared for food in pantry_foods(text)):
        return []  # `milk or dark chocolate`
    if is_only(first, "cuts", "fillers"):
        return []  # `Diced or shredded chicken` is cooked.
    doubtful = [other for other in sharing if not starts_with(other, "any other")]
    if doubtful and is_only(first, "flavours"):
        return shared  # `vanilla or plain soy milk`
    stands_alone = all(_stands_alone(food, pantry_foods(other)) for food in alone for other in doubtful)
    return [*shared, first] if stands_alone else shared


def _shared_endings(first: str, other: str) -> Iterator[str]:
    """Those after words of the first option's own sort: `homemade or bought lemon curd` is no homemade curd."""
    for ending in _endings(other):
        own = other.removesuffix(ending).strip()
        if " " not in own or only_describes(own) or not only_describes(first):
            yield ending


def _endings(option: str) -> list[str]:
    words = option.split()
    return [" ".join(words[start:]) for start in range(1, len(words))]


def _may_share(first: str, other: str) -> bool:
    """Not so `onion or onion powder` and `garlic or 1 tsp garlic powder`."""
    words = stems_of(other)
    return len(words) > 1 and not _has_own_amount(other) and stems_of(first)[-1:] not in (words[:1], words[-1:])


def _has_own_amount(option: str) -> bool:
    return Tokens(option).next.kind == "number" or starts_with(option, "numbers")


def _stands_alone(food: PantryFood, others: Sequence[PantryFood]) -> bool:
    """Butter does in `butter or olive oil`. Lamb does not in `lamb or beef stock`, as things are made from it."""
    is_like_others = any((other.form, other.english_group) == (food.form, food.english_group) for other in others)
    return is_like_others or not food.is_raw_material


def _names_food(option: str, last: str) -> bool:
    return any(pantry_foods(f"{option} {ending}") for ending in ("", *_endings(last)))

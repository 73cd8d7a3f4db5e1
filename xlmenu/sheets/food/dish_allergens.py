"""A dish's allergens: its own, its ingredients' at any depth, and those of any food that an Allergens cell names."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import or_

from xlmenu.language import tr
from xlmenu.pages.grid import Grid
from xlmenu.sheets.cells.tables import Table
from xlmenu.sheets.cells.text import fold, quoted
from xlmenu.sheets.food.allergen_columns import AllergenColumns
from xlmenu.sheets.food.allergen_names import FAMILIES, families_of, is_family_name, singular
from xlmenu.sheets.food.allergen_sheets import read_allergen_sheets
from xlmenu.sheets.food.allergens import NOTHING_SAID, Allergens, find_remarks, label_for, read_allergens
from xlmenu.sheets.food.clues import Clue, clues_in, families_in
from xlmenu.sheets.food.dishes import ListedDish
from xlmenu.sheets.food.ingredients import ListedIngredient
from xlmenu.sheets.food.labels import Labels
from xlmenu.sheets.food.recipes import Recipe

Holder = ListedIngredient | Recipe | ListedDish
"""Whatever has a row that may list allergens."""


@dataclass(frozen=True)
class Cookery:
    """Each by folded name."""

    foods: Mapping[str, ListedIngredient]
    recipes: Mapping[str, Recipe]
    entries: Mapping[str, ListedDish]


def assign_allergens(
    cookery: Cookery, tables: Mapping[str, Table], own_sheets: Sequence[Grid], labels: Labels, vouched: Iterable[str]
) -> frozenset[str]:
    """Give each dish its allergens and clues. Returns the families that the book keeps track of.

    `vouched` are accepted in an Allergens cell beside the usual names.
    """
    columns = {name: AllergenColumns(tables[name], labels) for name in ("Ingredients", "Dishes", "Recipes")}
    for row in (row for name in ("Ingredients", "Dishes") for row in tables[name].rows):
        read_allergens(row["Allergens"], labels)  # These cells come first, as they set each allergen's spelling.
    own = _read_rows(cookery, columns)
    names = {*cookery.foods, *cookery.recipes, *cookery.entries}
    elsewhere = read_allergen_sheets(own_sheets, names, labels, tables["Dishes"].log)
    for holder in own:
        if fold(holder.name) in elsewhere:
            own[holder] |= elsewhere[fold(holder.name)]

    # A book that says nothing of allergens has none to show, and no rule can name one.
    is_silent = all(held == NOTHING_SAID for held in own.values())
    clues = {holder: _clues(holder, held, labels) for holder, held in own.items()}
    # Without such a column, nobody has said that the ingredients are free of any.
    is_declared = columns["Ingredients"].has_list or bool(columns["Ingredients"].ticked)
    for food in cookery.foods.values() if is_declared and not is_silent else ():
        own[food] |= _by_name(food, own[food], labels)
    remarks = find_remarks(labels, [*vouched, *cookery.foods, *(food.group for food in cookery.foods.values())])
    sources = _Sources(cookery, own, is_declared)
    for entry in cookery.entries.values():
        parts = list(sources.parts_of(entry))
        entry.named_foods = tuple(sources.foods_named(parts))
        entry.clues = tuple(clue for part in (*parts, *entry.named_foods) for clue in clues[part])
        if not is_silent:
            entry.allergens = _total(entry, own[entry], sources.allergens_of(entry), remarks)

    has_list = any(each.has_list for each in columns.values()) or bool(elsewhere)
    ticked = frozenset().union(*(each.ticked for each in columns.values()))
    return frozenset() if is_silent else frozenset(FAMILIES) if has_list else ticked


def _read_rows(cookery: Cookery, columns: Mapping[str, AllergenColumns]) -> dict[Holder, Allergens]:
    own: dict[Holder, Allergens] = {food: columns["Ingredients"].read(food.row) for food in cookery.foods.values()}
    own |= {entry: columns["Dishes"].read(entry.row) for entry in cookery.entries.values()}
    own |= {recipe: _union(map(columns["Recipes"].read, recipe.rows)) for recipe in cookery.recipes.values()}
    for each in columns.values():
        each.report_nameless()
    return own


def _union(allergens: Iterable[Allergens]) -> Allergens:
    return reduce(or_, (each for each in allergens if each is not NOTHING_SAID), NOTHING_SAID)


def _by_name(food: ListedIngredient, held: Allergens, labels: Labels) -> Allergens:
    """Eggs hold egg, whatever their cell says."""
    families, cell = families_of(food.name), food.row["Allergens"]
    if not families or any(families & families_of(name) for name in held.sure):
        return Allergens()
    if held.stated and not held.names and held.known:
        if not is_family_name(food.name):
            return Allergens()  # There are oats without gluten.
        cell.warn(tr("'{name}' is itself an allergen, and still counts as one.", name=food.name))
    return Allergens((label_for(food.name, cell, labels),))


def _clues(holder: Holder, held: Allergens, labels: Labels) -> list[Clue]:
    """What its names give away beyond what its cells list. A typed `none` answers them, but not a tag."""
    unusual = (name for name in held.names if not families_of(name))
    clues = [clue for name in unusual for clue in clues_in(name, labels.first_cell(name), held.names, by_food=True)]
    if isinstance(holder, ListedDish):
        clues += (clue for tag in holder.tags for clue in clues_in(tag, holder.row["Tags"], (), by_food=False))
    if (
        isinstance(holder, Recipe)
        or (isinstance(holder, ListedDish) and holder.recipe)
        or held == Allergens(stated=True)
    ):
        return clues
    cell = holder.row["Allergens"]
    clues += clues_in(holder.name, cell, held.names, by_food=not held.stated)
    # A group such as "Meat, fish and eggs" says nothing of one food.
    if isinstance(holder, ListedIngredient) and not held.stated and _is_one_kind(holder.group):
        clues += clues_in(holder.group, cell, held.names, by_food=False)
    return clues


def _is_one_kind(group: str) -> bool:
    return len(group.split()) <= 2 and len(families_in(group, by_food=False)) == 1 and not set(",/&") & set(group)


def _total(entry: ListedDish, own: Allergens, total: Allergens, remarks: set[str]) -> Allergens:
    if own == Allergens(stated=True) and total.sure and not entry.row["Allergens"].blank:
        message = tr(
            "The recipe of '{name}' has {names}, which still count.", name=entry.name, names=quoted(total.sure)
        )
        entry.row["Allergens"].warn(message)
    return replace(
        total, names=tuple(sorted(total.names, key=fold)), known=total.known and remarks.isdisjoint(total.names)
    )


class _Sources:
    """Follows recipes, and the foods that Allergens cells name, to every allergen."""

    def __init__(self, cookery: Cookery, own: Mapping[Holder, Allergens], is_declared: bool) -> None:
        self._entries, self._own, self._is_declared = cookery.entries, own, is_declared
        self._by_name: dict[str, Holder] = {}
        for holders in (cookery.recipes, cookery.entries, cookery.foods):
            self._by_name |= {singular(key): holder for key, holder in holders.items()}
        self._groups: dict[str, list[ListedIngredient]] = defaultdict(list)
        for food in cookery.foods.values():
            self._groups[singular(food.group)].append(food)
        self._named: dict[str, Allergens] = {}

    def parts_of(self, holder: Holder) -> Iterator[Holder]:
        """Itself and all that is in it. A recipe that is also a dish brings that dish's row."""
        yield holder
        recipe = holder.recipe if isinstance(holder, ListedDish) else holder
        for part in dict.fromkeys([recipe, *recipe.parts()]) if isinstance(recipe, Recipe) else ():
            yield part
            if isinstance(part, Recipe) and (entry := self._entries.get(fold(part.name))) and entry is not holder:
                yield entry

    def foods_named(self, holders: Iterable[Holder]) -> list[ListedIngredient]:
        """The ingredients that their cells name, such as `butter` or `pork`, and those that these name in turn."""
        found: dict[ListedIngredient, None] = {}
        waiting = list(holders)
        while waiting:
            for name in self._own[waiting.pop()].names:
                food = self._by_name.get(singular(name))
                if isinstance(food, ListedIngredient) and food not in found and not families_of(name):
                    found[food] = None
                    waiting.append(food)
        return list(found)

    def allergens_of(self, holder: Holder) -> Allergens:
        total, followed = self._listed(holder), set[tuple[str, bool]]()
        # A name is followed again once it has turned from a trace into a certainty.
        while fresh := [step for name in total.names if (step := (name, name in total.traces)) not in followed]:
            for name, is_trace in fresh:
                followed.add((name, is_trace))
                total |= self._behind(name).as_traces() if is_trace else self._behind(name)
        return total

    def _listed(self, holder: Holder) -> Allergens:
        """What its own rows and its parts' list. That is all only if it says so, or its ingredients do."""
        total = _union(self._own[part] for part in self.parts_of(holder))
        is_bought_in = isinstance(holder, ListedDish) and holder.recipe is None
        is_answered = self._own[holder].stated or (self._is_declared and not is_bought_in)
        return replace(total, known=total.known and is_answered)

    def _behind(self, name: str) -> Allergens:
        """What the ingredient, dish or group of that name holds."""
        if name not in self._named:
            holder, group = self._by_name.get(singular(name)), self._groups.get(singular(name), [])
            held = self._listed(holder) if holder else Allergens()
            members = [self._own[food] for food in group]
            shared = [each for each in _union(members).sure if all(each in member.sure for member in members)]
            held |= _union(members).as_traces() | Allergens(tuple(shared))
            if families_of(name) and (group or is_family_name(name) or not isinstance(holder, ListedIngredient)):
                # "fish" means the allergen, not the crumbs on the fish fingers in the group Fish.
                held = Allergens(tuple(each for each in held.sure if families_of(each) & families_of(name)))
            self._named[name] = held
        return self._named[name]

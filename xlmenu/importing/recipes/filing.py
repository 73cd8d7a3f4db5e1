"""Where each card goes in the book: Dishes, Recipes and Ingredients."""

from collections.abc import Sequence

from xlmenu.importing.first_allergens import keep_blanks_unknown
from xlmenu.importing.ledger import Ledger, Posting
from xlmenu.importing.names import IngredientNames, NameKey, name_key
from xlmenu.importing.recipes.card import Card
from xlmenu.importing.recipes.courses import Courses
from xlmenu.importing.recipes.lines import CardLine
from xlmenu.importing.recipes.quantities import UNKNOWN, Cells, book_line
from xlmenu.importing.recipes.wholes import Account, account_of, further_allergens, yield_cell
from xlmenu.importing.texts import text_of
from xlmenu.jobs.sheet_edits import SheetEdits
from xlmenu.kitchen import Place
from xlmenu.language import tr, word
from xlmenu.report.draft import LONGEST_TEXT
from xlmenu.sheets.cells.conversion import is_household
from xlmenu.sheets.cells.tables import Row
from xlmenu.sheets.cells.text import fold, short, split_names
from xlmenu.sheets.schema import DISHES, MEALS, RECIPES


class Filing:
    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._log = ledger, ledger.log
        self._dishes, self._recipes = ledger.open(DISHES), ledger.open(RECIPES)
        # A book of bought-in dishes has only the first, and gets the others.
        for edits in (self._dishes, self._recipes, ledger.edits):
            if edits is self._dishes or edits.table.grid:
                ledger.require(edits)
        ledger.headers = word("Dish"), word("Course"), word("Portions"), tr("Lines"), tr("From")
        self._dish_rows = {fold(name): row for name, row in self._dishes.table.named_rows()}
        self._filed = self._recipes_in_book()
        meals = ledger.table_of(MEALS)
        cells = [*(row["Courses"] for row in meals.rows), *(row["Course"] for row in self._dish_rows.values())]
        self._courses = Courses(text_of(cell.value) for cell in cells)
        self._names = IngredientNames(ledger.ingredients)
        self._other_allergens = tuple(split_names(text_of(ledger.settings["Other allergens"].value)))
        self.new_ingredients = 0

    def file(self, cards: Sequence[Card]) -> int:
        """Returns how many were added."""
        fresh: dict[str, Card] = {}
        for card in cards:
            if self._is_fresh(card, fresh):
                fresh[fold(card.name)] = card
        parts = self._sub_recipes(fresh)
        for card in fresh.values():
            self._add(card, parts)
        keep_blanks_unknown(self._ledger, self._ledger.edits, self._dishes, self._recipes)
        return len(fresh)

    def _recipes_in_book(self) -> dict[str, list[Row]]:
        recipes: dict[str, list[Row]] = {}
        dish = ""
        for row in self._recipes.table.rows:
            dish = text_of(row["Dish"].value) or dish
            if dish and not row["Ingredient"].blank:
                recipes.setdefault(fold(dish), []).append(row)
        return recipes

    def _is_fresh(self, card: Card, fresh: dict[str, Card]) -> bool:
        """A card that is left out may still know of an allergen that the other recipe of its name does not."""
        key, values = fold(card.name), {"name": short(card.name), "origin": card.origin}
        if not card.name:
            message = tr(
                "A recipe in '{origin}' has no name, so it was left out. Type it beside 'Recipe name:'.", **values
            )
        elif key in self._filed:
            self._add_doubts(card, self._filed[key])
            message = tr(
                "'{name}' already has a recipe, so its card in '{origin}' was left out. "
                "To replace the recipe, delete its rows and import the card again.",
                **values,
            )
        elif key in fresh:
            for name in further_allergens(card, fresh[key].texts, self._other_allergens):
                fresh[key].note("may contain", name)
            message = tr(
                "'{name}' is in '{first}' and again in '{origin}'. The second was left out: "
                "rename it if it is another dish.",
                first=fresh[key].origin,
                **values,
            )
        else:
            return True
        self._log.warn(self._filed[key][0]["Dish"].place if key in self._filed else None, message)
        return False

    def _add_doubts(self, card: Card, rows: list[Row]) -> None:
        dish = self._dish_rows.get(fold(card.name))
        known = [text_of(value) for row in (*rows, *filter(None, [dish])) for value in row.cells.values()]
        if further := further_allergens(card, known, self._other_allergens):
            at = rows[0].index, self._recipes.column("May contain")
            before = self._recipes.values.get(at) or text_of(rows[0].cells.get(at[1]))
            if self._recipes.type(*at, ", ".join(filter(None, [str(before), *further]))):
                self._ledger.changed.append(Posting(self._recipes.place(*at), (card.name, "", "", "", card.origin)))

    def _sub_recipes(self, fresh: dict[str, Card]) -> dict[NameKey, str]:
        """The names of the recipes that cards use. But the dish `Rice` is made of rice, and so are the others."""
        made_of = {text_of(rows[0]["Dish"].value) or key: _ingredients(rows) for key, rows in self._filed.items()}
        made_of |= {card.name: [line.name for line in card.lines] for card in fresh.values()}
        used = {name_key(line.name) for card in fresh.values() for line in card.lines}
        parts = (
            name for name in made_of if name_key(name) in used and name_key(name) not in map(name_key, made_of[name])
        )
        return {name_key(name): name for name in parts if not self._names.find(name)}

    def _add(self, card: Card, parts: dict[NameKey, str]) -> None:
        portions, is_part = card.portions, name_key(card.name) in parts
        course, as_written = self._courses.of(card)
        account = account_of(card, as_written)
        listed = self._dish_rows.get(fold(card.name))
        # A sauce with no portions of its own is only an ingredient of other cards.
        has_portions = portions is not None or not is_part or listed is not None
        gets_row = listed is None and has_portions and (not is_part or bool(course))
        whole: Cells = {
            "Portions": (portions or UNKNOWN) if has_portions else None,
            "Yield (g)": yield_cell(card, may_be_part=is_part or portions is None),
            "Method": "\n".join(card.method),
            "Notes": "\n".join(account.notes),
            **({} if gets_row else account.allergens),
        }
        rows = [self._add_line(card, line, parts, {} if index else whole) for index, line in enumerate(card.lines)]
        if whole["Portions"] == UNKNOWN:
            message = tr(
                "The card of '{name}' does not give one number of portions. Type it here in place of the ?.",
                name=short(card.name),
            )
            self._log.warn(self._place(rows[0], "Portions"), message)
        if gets_row:
            self._report_unplaced(card, account, self._dishes, self._add_dish(card, course, account.allergens))
        else:
            self._report_unplaced(card, account, self._recipes, rows[0])
            course = self._keep_dish(card, listed, rows[0]) if has_portions else ""
        items = card.name, course, whole["Portions"] or "", float(len(rows)), card.origin
        self._ledger.changed.append(Posting(self._place(rows[0], "Dish"), items))

    def _add_dish(self, card: Card, course: str, allergens: Cells) -> int:
        cells = {"Dish": card.name, "Course": course, "Available": word("draft"), **allergens}
        row = self._dishes.append(_within_limits(cells))
        if not course:
            message = tr("The card of '{name}' names no course of this book. Type one here.", name=short(card.name))
            self._log.warn(self._dishes.place(row, self._dishes.column("Course")), message)
        return row

    def _keep_dish(self, card: Card, listed: Row | None, first_row: int) -> str:
        """For a card that gets no new row on Dishes. Returns the course of the row that it has."""
        if listed is None:
            message = tr(
                "Other cards use '{name}', so it is not on {sheet}. Add it there if it is also served by itself.",
                name=short(card.name),
                sheet=self._dishes.table.name,
            )
            self._log.warn(self._place(first_row, "Dish"), message)
            return ""
        if listed["Available"].blank:
            self._dishes.type(listed.index, self._dishes.column("Available"), word("draft"))
        return text_of(listed["Course"].value)

    def _report_unplaced(self, card: Card, account: Account, edits: SheetEdits, row: int) -> None:
        if card.has_drawings:
            message = tr(
                "The card of '{name}' has a picture, a text box or a tick box, which cannot be read, so its allergens "
                "are unknown. Type here any that it shows, and delete the ?.",
                name=short(card.name),
            )
            self._log.warn(edits.place(row, edits.column("Allergens")), message)
        for text in account.unplaced:
            message = tr(
                "'{text}' on the card of '{name}' may be an ingredient, so its allergens are unknown. "
                "Add it as a line if it is one, and delete the ? here.",
                name=short(card.name),
                text=short(text),
            )
            self._log.warn(edits.place(row, edits.column("Allergens")), message)

    def _add_line(self, card: Card, line: CardLine, parts: dict[NameKey, str], whole: Cells) -> int:
        recipe = parts.get(name_key(line.name))
        found = book_line(line, card.portions, self._names, cups=self._ledger.cups, is_recipe=bool(recipe))
        notes = "\n".join(filter(None, ["; ".join(found.notes), str(whole.get("Notes", ""))]))
        cells: Cells = {"Dish": card.name, "Ingredient": recipe or self._ingredient(found.name), **found.cells}
        row = self._recipes.append(_within_limits({**cells, **whole, "Cooking": line.cooking, "Notes": notes}))
        if found.fault:
            message = tr(
                "The amount of '{name}' on the card of '{dish}' was not read. {reason} Type it here, with its unit.",
                name=short(line.name),
                dish=short(card.name),
                reason=found.fault,
            )
            self._log.warn(self._place(row, "Net (g)" if "Net (g)" in found.cells else "Quantity"), message)
        elif line.measure and line.measure.unit and is_household(line.measure.unit) and not self._ledger.cups:
            message = tr(
                "Cups and spoons differ between countries. Set Cups and spoons on Settings to US, UK or Australian."
            )
            self._log.warn(None, message)
        return row

    def _ingredient(self, text: str) -> str:
        """Its name in the book. A new one has unknown allergens, since a blank would say that it has none."""
        if name := self._names.find(text):
            return name
        self._names.add(text)
        self.new_ingredients += 1
        # In a new column, though, the blanks of all other ingredients would say so.
        has_allergens = "Allergens" in self._ledger.table.columns or not self._ledger.ingredients
        new = {"Ingredient": text, "Allergens": UNKNOWN if has_allergens else None, "Food source": word("recipe card")}
        self._ledger.edits.append(new)
        return text

    def _place(self, row: int, column: str) -> Place:
        return self._recipes.place(row, self._recipes.column(column))


def _ingredients(rows: list[Row]) -> list[str]:
    return [text_of(row["Ingredient"].value) for row in rows]


def _within_limits(cells: Cells) -> Cells:
    """What a cell has no room for may have named an allergen."""
    cut = {name: text[:LONGEST_TEXT] for name, text in cells.items() if isinstance(text, str) and text[LONGEST_TEXT:]}
    return {**cells, **cut, "Allergens": UNKNOWN} if cut else cells

"""Every sheet, column and setting of the workbook: for the reader, the templates and the reference page.

A help text fits Excel's 255 characters for a cell's input message, with room for a translation.
"""

from xlmenu.language import later
from xlmenu.sheets.allergen_names import FAMILIES
from xlmenu.sheets.declarations import Column, Sheet
from xlmenu.sheets.keywords import BOUND_PERIODS, KEYWORDS, MONTHS, RULE_PERIODS, WEEKDAYS, YES_NO

FORMAT = 1
MOST_DAYS = 366
MOST_MEALS = 12


def _switch(name: str, help: str, default: str = "no") -> Column:
    return Column(name, "choice", help, default=default, choices=YES_NO)


SETTINGS = Sheet(
    "Settings",
    later("How long the plan is, and how it is made."),
    (
        Column("Setting", "name", later("The name of the setting."), required=True),
        Column("Value", "text", later("Leave it blank for the default."), required=True),
    ),
)

SETTING_ROWS = (
    Column("Days", "whole number", later("How many days to plan."), default=7, least=1, most=MOST_DAYS),
    Column("Scenario", "name", later("The scenario to plan. Rows that name only other scenarios are left out.")),
    Column("Start date", "date", later("The date of day 1. Without it, day 1 is a Monday.")),
    Column("Time limit (s)", "number", later("The longest that the search may take."), default=30, most=86_400),
    Column("Currency", "text", later("The sign or code shown beside costs. Nothing is converted.")),
    Column("Language", "name", later("The language of the results and messages."), default="English"),
    _switch("Cycle", later("The menu repeats: rules such as '3 meals' carry on from the last day to the first.")),
    _switch("Pin and ban", later("Show rows on the Menu sheet where you can pin a dish to a meal, or ban it there.")),
    _switch("Fewest changes", later("Change as few dishes of the last menu as possible, then look at cost.")),
    _switch("Production sheet", later("Write the Production sheet: each recipe scaled to its servings.")),
    Column("Trade-off", "name", later("A column, such as a carbon footprint, to weigh against cost in Rule costs.")),
    Column("Other allergens", "list", later("Allergens that you track beyond the usual ones, split by commas.")),
    Column("Format", "whole number", later("The version of this layout. Leave it as it is."), default=FORMAT, least=1),
)

MEALS = Sheet(
    "Meals",
    later("The meals of a day, in the order they are eaten."),
    (
        Column("Meal", "name", later("The name of the meal."), required=True),
        Column(
            "Courses",
            "list",
            later(
                "The courses in order, split by commas. 'or' separates alternatives and '+' joins courses served "
                "together: Starter, Main + Side or Strong, Dessert."
            ),
            required=True,
        ),
        Column("Servings", "number", later("How many people eat the general menu. Diets come on top."), default=1),
    ),
    required=True,
    most_rows=MOST_MEALS,
)

_AVAILABILITY = (
    Column("Season", "list", later("The months when it can be had: Nov-Mar. Blank is all year. Needs a Start date.")),
    _switch("Available", later("Type no to keep it off the menu."), default="yes"),
    Column("Available from", "date", later("The first day it can be had. Needs a Start date.")),
    Column("Available until", "date", later("The last day it can be had. Needs a Start date.")),
)

INGREDIENTS = Sheet(
    "Ingredients",
    later("What the kitchen buys, with prices and nutrients."),
    (
        Column("Ingredient", "name", later("The name of the ingredient."), required=True),
        Column("Group", "name", later("Its food group, in your own words. Categories, diets and scenarios use it.")),
        Column("Price per kg", "money", later("The price of one kilogram as bought."), required=True),
        Column(
            "Price per litre",
            "money",
            later("Instead of Price per kg. Give the weight of a litre in Unit weight."),
            also=("Price per liter",),
        ),
        Column(
            "Price per piece", "money", later("Instead of Price per kg. Give the weight of a piece in Unit weight.")
        ),
        Column("Unit weight (g)", "number", later("What one litre or one piece weighs, if it is priced that way.")),
        Column("Per (g)", "number", later("The weight that this row's nutrients are given for."), default=100),
        Column("Allergens", "list", later("Its allergens, split by commas. Blank is none; type ? if you do not know.")),
        Column(
            "Pack (kg)",
            "number",
            later("It is bought in whole packs of this size. You may type a unit: 12 pieces, 5 l."),
            also=("Pack size (kg)",),
        ),
        Column(
            "Stock (kg)", "number", later("What is already in store. It is taken off the shopping list."), default=0
        ),
        Column("Supplier", "name", later("Who sells it. The shopping list is sorted by supplier.")),
        Column("Supplier item", "text", later("The supplier's own name or code for it, for importing prices.")),
        *_AVAILABILITY,
        Column("Food code", "text", later("Its code in a food table, for importing its nutrients.")),
        Column("Food source", "text", later("The table and the food that its nutrients were imported from.")),
    ),
    more_columns="nutrients",
    most_rows=20_000,
)

DISHES = Sheet(
    "Dishes",
    later("Everything that can be served."),
    (
        Column("Dish", "name", later("The name of the dish, as it appears on the menu."), required=True),
        Column("Course", "name", later("One of the courses named on the Meals sheet."), required=True),
        Column("Tags", "list", later("Your own labels, split by commas, for rules and diets: fried, soft.")),
        Column("Colour", "list", later("Its main colour, for rules that count 'each colour'."), also=("Color",)),
        Column("Cost", "money", later("The cost of one serving. Blank: it is worked out from the recipe.")),
        Column(
            "Allergens",
            "list",
            later("Allergens beyond its ingredients'. Without a recipe, blank is unknown: type none if it has none."),
        ),
        *_AVAILABILITY,
    ),
    required=True,
    more_columns="nutrients",
    most_rows=10_000,
)

RECIPES = Sheet(
    "Recipes",
    later("What goes into one serving of each dish, one ingredient a row."),
    (
        Column(
            "Dish",
            "name",
            later("A dish, or a sub-recipe such as a sauce. Blank: the same as the row above."),
            required=True,
            names_from=("Dishes", "Dish"),
        ),
        Column(
            "Ingredient",
            "name",
            later("An ingredient, or another recipe on this sheet."),
            required=True,
            names_from=("Ingredients", "Ingredient"),
        ),
        Column(
            "Gross (g)",
            "number",
            later("The weight as bought, for one serving. It sets the cost."),
            required=True,
            also=("Gross weight (g)",),
        ),
        Column(
            "Net (g)",
            "number",
            later("The weight eaten, without peel or bone. It sets the nutrients. Blank: the gross weight."),
            also=("Net weight (g)",),
        ),
        Column(
            "Yield (g)",
            "number",
            later("On one row of a sub-recipe: what all its rows weigh once made. Blank: the sum of the net weights."),
        ),
    ),
    most_rows=100_000,
)

_MEALS = Column("Meals", "list", later("Only these meals. Blank is all."), names_from=("Meals", "Meal"))
_DAYS = Column(
    "Days",
    "list",
    later("Only these day numbers or weekdays: 1, 8 or Monday to Friday. Blank is all."),
    choices=WEEKDAYS,
)
_DIET = Column(
    "Diet",
    "list",
    later("Only these diets; General is the general menu. Blank is everyone, diets included."),
    names_from=("Diets", "Diet"),
)
_SCENARIO = Column("Scenario", "list", later("The scenarios that this row belongs to. Blank is all of them."))

BOUNDS = Sheet(
    "Bounds",
    later("How much of each nutrient one person may eat."),
    (
        Column("Nutrient", "name", later("The header of a column on Ingredients or Dishes."), required=True),
        Column("Min", "number", later("The least. Blank is no limit."), required=True, also=("Minimum",)),
        Column("Max", "number", later("The most. Blank is no limit."), required=True, also=("Maximum",)),
        Column(
            "Per",
            "choice",
            later("What the limits hold for. Both averages are amounts per day."),
            default="day",
            choices=BOUND_PERIODS,
        ),
        *(_MEALS, _DAYS, _DIET, _SCENARIO),
    ),
    required=True,
)

CATEGORIES = Sheet(
    "Categories",
    later("Kinds of dish, defined by what is in them, for use in rules."),
    (
        Column("Category", "name", later("The name that rules use for it."), required=True),
        Column("Courses", "list", later("Only dishes of these courses. Blank is any.")),
        Column(
            "Ingredient groups",
            "list",
            later("The net weight from these groups is added up for each dish."),
            names_from=("Ingredients", "Group"),
            also=("Groups",),
        ),
        Column("At least (g)", "number", later("A dish belongs if that weight is this much or more.")),
        Column("More than (g)", "number", later("A dish belongs if that weight is above this. With both blank: 0.")),
    ),
)

RULES = Sheet(
    "Rules",
    later("How often dishes may be served."),
    (
        Column("Rule", "name", later("Your name for the rule. Messages use it."), required=True),
        Column(
            "Dishes",
            "list",
            later("Courses, categories, tags, allergens or dishes, split by commas. Blank is all dishes."),
            required=True,
            names_from=("Categories", "Category"),
        ),
        Column(
            "Count",
            "text",
            later("Count these dishes together, each dish on its own, or by a column of Dishes: each colour."),
            default="together",
            choices=("together", "each dish", "each colour"),
        ),
        Column("Min", "whole number", later("At least this many. Blank is no limit."), True, also=("Minimum",)),
        Column("Max", "whole number", later("At most this many. Blank is no limit."), True, also=("Maximum",)),
        Column(
            "Per",
            "text",
            later("In each meal, day or week, in the whole plan, or in any stretch such as 3 meals or 10 days."),
            required=True,
            choices=(*RULE_PERIODS, "3 meals", "10 days"),
        ),
        *(_MEALS, _DAYS),
        Column(
            "When",
            "list",
            later("The rule binds only in a meal or day that serves one of these. With Max 0 it bans a pairing."),
            names_from=("Categories", "Category"),
        ),
        Column(
            "Price to break",
            "money",
            later(
                "Makes the rule a wish: it gives way if that saves more than this on the total cost, for each dish "
                "too many or too few. Blank: it must hold."
            ),
        ),
        *(_DIET, _SCENARIO),
    ),
    required=True,
)

DIETS = Sheet(
    "Diets",
    later("Special diets. Each gets its own menu, as close to the general menu as it can be."),
    (
        Column("Diet", "name", later("The name of the diet. Bounds, Rules and Headcount can use it."), required=True),
        Column(
            "Servings",
            "number",
            later("How many people eat it at each meal. For one meal, add a column headed by that meal's name."),
        ),
        Column(
            "Excludes",
            "list",
            later("Allergens, ingredients, groups, tags, categories or dishes that it never gets, split by commas."),
            required=True,
        ),
        Column("Only", "list", later("It gets only these tags, categories, courses or dishes: soft. Blank is any.")),
    ),
    more_columns="meals",
    most_rows=30,
    may_be_own=True,
)

HEADCOUNT = Sheet(
    "Headcount",
    later("Servings that differ by weekday or date. A meal with 0 servings is not planned."),
    (
        Column(
            "Days",
            "list",
            later("Weekdays, day numbers or dates. A date or a number wins over a weekday. Blank is every day."),
            required=True,
            choices=WEEKDAYS,
            also=("Date", "Weekday"),
        ),
        _MEALS,
        Column(
            "Diet",
            "list",
            later("Blank is the general menu, and then 0 servings close the meal for the diets too."),
            names_from=("Diets", "Diet"),
        ),
        Column(
            "Servings",
            "number",
            later("How many people eat. For one meal, you may also add a column headed by that meal's name."),
        ),
    ),
    more_columns="meals",
    most_rows=20_000,
    may_be_own=True,
)

SCENARIOS = Sheet(
    "Scenarios",
    later("What if prices change, or something cannot be had? One change a row."),
    (
        Column("Scenario", "list", later("The scenarios that make this change."), required=True),
        Column("Based on", "name", later("Another scenario, whose rules, bounds and changes this one has too.")),
        Column(
            "Ingredients",
            "list",
            later("The ingredients or groups that change. With Dishes blank too, a Price change is for everything."),
            names_from=("Ingredients", "Ingredient"),
            also=("Group",),
        ),
        Column(
            "Dishes",
            "list",
            later("The dishes, courses or tags that change. Only a typed Cost can be repriced."),
            names_from=("Dishes", "Dish"),
        ),
        Column("Price change (%)", "percent", later("10 is 10% dearer, -10 is 10% cheaper."), least=-100),
        Column("New price", "money", later("Replaces the price per kg, litre or piece, or a dish's Cost.")),
        _switch("Drop", later("Type yes to plan without these ingredients or dishes.")),
    ),
    may_be_own=True,
)

SHEETS = (SETTINGS, MEALS, INGREDIENTS, DISHES, RECIPES, BOUNDS, CATEGORIES, RULES, DIETS, HEADCOUNT, SCENARIOS)


def words() -> tuple[str, ...]:
    """Every English sheet name, header, setting, keyword, weekday, month and allergen that a catalogue must spell."""
    columns = [*SETTING_ROWS, *(column for sheet in SHEETS for column in sheet.columns)]
    names = [part.name for part in SHEETS] + [text for column in columns for text in (column.name, *column.choices)]
    return tuple(dict.fromkeys([*names, *KEYWORDS, *WEEKDAYS, *MONTHS, *FAMILIES]))

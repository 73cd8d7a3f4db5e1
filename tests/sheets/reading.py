"""Reads a book in memory, for assertions about its kitchen or its problems."""

from tests.books_in_memory import grids
from xlmenu.sheets.reader import read_kitchen


def problems(book, severity, **overrides):
    """The messages by cell, such as {"Rules!B2": "..."}."""
    found = {}
    for problem in read_kitchen(grids(book), **overrides).problems:
        if problem.severity == severity:
            at = problem.place
            where = "" if at is None else f"{at.sheet}!{at.cell}" if at.cell else at.sheet
            found[where] = f"{found.get(where, '')} {problem.message}".strip()
    return found


def errors(book, **overrides):
    return problems(book, "error", **overrides)


def warnings(book, **overrides):
    return problems(book, "warning", **overrides)


def kitchen(book, **overrides):
    reading = read_kitchen(grids(book), **overrides)
    assert reading.kitchen is not None, reading.problems
    return reading.kitchen


def refused(book, cell, *phrases, **overrides):
    """Whether the book's only error is at this cell, and says these things."""
    found = errors(book, **overrides)
    assert list(found) == [cell], found
    assert all(phrase in found[cell] for phrase in phrases), found
    return read_kitchen(grids(book), **overrides).kitchen is None


def counted(rule):
    return {name for group in rule.groups for name in group.dishes}


def banned(kitchen, day=1):
    """The dishes that firm rules keep off the menu on that day."""
    rules = [rule for rule in kitchen.rules if rule.firm and rule.max == 0 and (rule.days is None or day in rule.days)]
    return {name for rule in rules for name in counted(rule)}


def essence(kitchen):
    """All that a kitchen means, without the cells it came from and without the last digits of its sums."""

    def plain(value):
        if hasattr(value, "__dataclass_fields__"):
            return {name: plain(field) for name, field in vars(value).items() if not name.endswith("place")}
        if isinstance(value, dict):
            return {key: plain(item) for key, item in value.items()}
        if isinstance(value, tuple):
            return [plain(item) for item in value]
        return round(value, 9) if isinstance(value, float) else value

    return plain(kitchen)

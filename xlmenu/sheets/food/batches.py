"""What a recipe's rows say of it as a whole: its portions, its yield and its method."""

from collections import Counter
from collections.abc import Callable, Sequence

from xlmenu.language import number, tr, word
from xlmenu.sheets.cells.cell import Cell
from xlmenu.sheets.cells.keywords import means
from xlmenu.sheets.cells.tables import Row
from xlmenu.sheets.cells.text import fold, tidy

WHOLE_RECIPE = frozenset({"Dish", "Yield (g)", "Portions", "Method"})
"""A row that fills no other column is no line of the recipe."""

_HEAVY_G = 1500
"""More than anyone is served of one dish."""
_HEAVY_YIELD_G = 1000


def read_yield(name: str, rows: Sequence[Row]) -> float | None:
    twice = tr("'{name}' has two different yields. Keep one of them.", name=name)
    return _read_once(_filled(rows, "Yield (g)"), _yield, twice)


def _yield(cell: Cell) -> float | None:
    if isinstance(cell.value, str) and any(
        means(each.removesuffix("s"), "serving") for each in fold(cell.value).split()
    ):
        cell.error(tr("A Yield is a weight. Type the number of servings under {column}.", column=word("Portions")))
        return None
    return cell.weight()


def read_portions(name: str, rows: Sequence[Row]) -> float | None:
    twice = tr("'{name}' has two different numbers of portions. Keep one of them.", name=name)
    portions = _read_once(_filled(rows, "Portions"), _portions, twice)
    _report_second_card(name, rows)
    return portions


def _filled(rows: Sequence[Row], column: str) -> list[Cell]:
    is_present = bool(rows) and column in rows[0].table.columns
    return [row[column] for row in rows if row.has(column)] if is_present else []


def _read_once(cells: list[Cell], read: Callable[[Cell], float | None], twice: str) -> float | None:
    first = None
    for cell in cells:
        value = read(cell)
        if first and value and value != first:
            cell.error(twice)
        first = first or value
    return first


def _portions(cell: Cell) -> float | None:
    count = 0 if cell.says("unknown") or cell.says("N/A") else cell.number()
    if count == 0:
        cell.error(tr("Type how many portions this recipe makes."))
    return count or None


def _report_second_card(name: str, rows: Sequence[Row]) -> None:
    """A card that is pasted in twice would double every serving."""
    starts = [row for row in rows if row.has("Portions")]
    if len(starts) in (1, len(rows)):
        return
    seen: Counter[str] = Counter()
    for row in starts:
        seen[key := fold(str(row["Ingredient"].value))] += 1
        if seen[key] == 2:
            row["Portions"].error(tr("The recipe of '{name}' starts again here. Delete one of the two.", name=name))


def read_method(rows: Sequence[Row]) -> str:
    """Its steps, one a line. A cell that is merged or filled down counts once."""
    texts = [str(cell.value) for cell in _filled(rows, "Method") if cell.text()]
    fresh = [text for text, before in zip(texts, [None, *texts], strict=False) if text != before]
    return "\n".join(tidy(line) for text in fresh for line in text.splitlines() if tidy(line))


def report_batch(name: str, grams: float, rows: Sequence[Row], heaviest: Cell) -> None:
    """Speak up if one serving of a dish weighs as much as a batch. With a Yield and no Portions, it surely is one."""
    yields = _filled(rows, "Yield (g)")
    is_batch = bool(yields) and not _filled(rows, "Portions")
    if grams < (_HEAVY_YIELD_G if is_batch else _HEAVY_G):
        return
    message = tr(
        "{grams} g is a lot for one serving of '{name}'. Check the units, or type under {column} how many servings "
        "its rows make.",
        grams=number(grams, 0),
        name=name,
        column=word("Portions"),
    )
    (yields[0].error if is_batch else heaviest.warn)(message)

"""The user's own labels (courses, groups, tags, allergens), each kept in the spelling it first had."""

from collections.abc import Collection
from functools import lru_cache

from xlmenu.language import tr
from xlmenu.sheets.cells.cell import Cell
from xlmenu.sheets.cells.text import fold, is_slip, stems_of
from xlmenu.sheets.food.allergen_words import families_of, mentions_in_name


class Labels:
    def __init__(self, *, strict: bool = False) -> None:
        """With `strict`, for allergens, any lookalike of an excluded label is an error."""
        self.names: dict[str, str] = {}
        self._cells: dict[str, Cell] = {}
        self._strict = strict

    def add(self, text: str, cell: Cell) -> str:
        if not text:
            return text
        self._cells.setdefault(fold(text), cell)
        return self.names.setdefault(fold(text), text)

    def first_cell(self, name: str) -> Cell:
        return self._cells[fold(name)]

    def add_all(self, cell: Cell) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.add(text, cell) for text in cell.names()))

    def report_lookalikes(self, named: Collection[str], *, excluding: bool = False) -> None:
        """Report the labels that were probably meant as one of these, and would slip through whatever names them."""
        keys = [fold(name) for name in named]
        for key, name in zip(keys, named, strict=True):
            for other, cell in self._cells.items():
                slip = is_slip(key, other)
                counts = other in keys or families_of(key) & families_of(other)
                # An excluded `Red meat` may be in the group `Meat`.
                is_wider = excluding and key in self.names and set() < set(stems_of(other)) < set(stems_of(key))
                if counts or not (slip or is_wider):
                    continue
                message = tr(
                    "'{text}' does not count as '{name}'. Spell them one way, or name both wherever one is named.",
                    text=self.names[other],
                    name=self.names.get(key, name),
                )
                # The ingredient "beet" may be no misspelling of the group "Beef".
                grave = excluding and (self._strict or (slip and key in self.names))
                (cell.error if grave else cell.warn)(message)


@lru_cache(maxsize=4096)
def may_be_kind_of(group: str, groups: tuple[str, ...]) -> bool:
    """Whether a group is blank, or sounds like one of these: `Red meat` and `Maet` for `Meat`, but not `Meat-free`."""
    keys = tuple(map(fold, groups))
    named = {name for found in mentions_in_name(group, keys) for name in found.families}
    return any(not group or key in named or is_slip(group, key) for key in keys)

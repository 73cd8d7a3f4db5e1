"""The user's own labels (courses, groups, tags, allergens), each kept in the spelling it first had."""

import re
from collections.abc import Collection

from xlmenu.language import tr
from xlmenu.sheets.cells import Cell
from xlmenu.sheets.text import fold, is_slip


class Labels:
    def __init__(self, *, by_words: bool = False) -> None:
        """`by_words` makes `gluten (wheat)` a lookalike of `gluten`."""
        self.names: dict[str, str] = {}
        self._cells: dict[str, Cell] = {}
        self._by_words = by_words

    def add(self, text: str, cell: Cell) -> str:
        if not text:
            return text
        self._cells.setdefault(fold(text), cell)
        return self.names.setdefault(fold(text), text)

    def add_all(self, cell: Cell) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.add(text, cell) for text in cell.names()))

    def report_lookalikes(self, named: Collection[str], *, excluding: bool = False) -> None:
        """Report the labels that were probably meant as one of these, and would slip through whatever names them."""
        keys = [fold(name) for name in named]
        for key, name in zip(keys, named, strict=True):
            for other in self.names:
                if other not in keys and self._alike(key, other):
                    cell = self._cells[other]
                    message = tr(
                        "'{text}' does not count as '{name}'. Spell them one way, or name both wherever one is named.",
                        text=self.names[other],
                        name=self.names.get(key, name),
                    )
                    # The ingredient "beet" is no misspelling of the group "Beef", but "egg" is one of "eggs".
                    grave = excluding and (key in self.names or self._by_words)
                    (cell.error if grave else cell.warn)(message)

    def _alike(self, one: str, other: str) -> bool:
        if is_slip(one, other):
            return True
        if not self._by_words:
            return False
        ours, theirs = ({text.removesuffix("s") for text in re.findall(r"\w+", name)} for name in (one, other))
        return bool(ours and theirs) and (ours <= theirs or (theirs <= ours and one in self.names))

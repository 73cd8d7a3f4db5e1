"""Every cell of a row that speaks of allergens: not only the one under Allergens."""

import re
from functools import cache

from xlmenu.language import spellings, tr, word
from xlmenu.sheets.cells.cell import Cell
from xlmenu.sheets.cells.declarations import Column
from xlmenu.sheets.cells.headers import Field, is_notes
from xlmenu.sheets.cells.keywords import which
from xlmenu.sheets.cells.tables import Row, Table
from xlmenu.sheets.cells.text import fold, short
from xlmenu.sheets.food.allergen_headers import (
    AllergenColumn,
    HeaderRole,
    allergen_words,
    answer_in,
    role_by_ticks,
    role_of,
)
from xlmenu.sheets.food.allergen_names import families_of, phrases
from xlmenu.sheets.food.allergens import (
    NOTHING_SAID,
    Allergens,
    contain_words,
    either,
    is_allergen_list,
    label_for,
    read_allergens,
    trace_words,
)
from xlmenu.sheets.food.clues import denied_in, families_in, usual_names_in
from xlmenu.sheets.food.labels import Labels

LIST = Field(Column("Allergens", "list", ""))


def spilled(row: Row, column: int) -> list[int]:
    """The cells of text to the right of a column that have no header of their own."""
    headers = row.table.headers
    end = min((other for other in headers if other > column), default=max(row.cells, default=0) + 1)
    return [k for k, value in row.cells.items() if column < k < end and isinstance(value, str)]


def comment_cells(row: Row) -> list[Cell]:
    """The row's comments, each as if it were typed in its cell."""
    comments = row.table.comments.get(row.index, {})
    return [Cell(row.table, row.index, column, LIST, text) for column, text in comments.items()]


def _role(table: Table, column: int) -> AllergenColumn | None:
    header = table.headers[column]
    if (role := role_of(header)) or not usual_names_in(header):
        return role
    return role_by_ticks(header, [row.cells[column] for row in table.rows if column in row.cells])


class AllergenColumns:
    """Those of one sheet."""

    def __init__(self, table: Table, labels: Labels) -> None:
        self._table, self._labels = table, labels
        self.columns = {k: role for k in table.other_headers() if (role := _role(table, k))}
        declared: dict[str, HeaderRole] = {"Allergens": "list", "May contain": "traces"}
        self.columns |= {table.columns[k]: AllergenColumn(role) for k, role in declared.items() if k in table.columns}
        for column in self.columns:
            table.claim(column)
        self._notes = (table.other_headers().keys() | {table.columns.get("Method")}) - self.columns.keys()
        self._unrelated = table.headers.keys() - self._notes
        """On a sheet without a column of allergens, no cell under these headers is read for any."""

    @property
    def has_list(self) -> bool:
        return any(column.role == "list" for column in self.columns.values())

    @property
    def ticked(self) -> frozenset[str]:
        """The families that have a column of their own, which is in use."""
        ticks = (each for k, each in self.columns.items() if each.role == "tick" and self._table.has_data(k))
        return frozenset().union(*(families_of(name) for each in ticks for name in each.allergens))

    def read(self, row: Row) -> Allergens:
        if row.cells.keys() <= self._unrelated and not self.columns and row.index not in self._table.comments:
            return NOTHING_SAID
        total, taken = NOTHING_SAID, set(self.columns)
        for index, column in sorted(self.columns.items()):
            total |= self._read_cell(row.at(index, LIST), column)
            if column.role in ("list", "traces"):
                for other in self._overflow(row, index):
                    total |= self._read_cell(row.at(other, LIST), column)
                    taken.add(other)
        for index, value in row.cells.items():
            if index in taken or not isinstance(value, str):
                continue
            header = self._table.headers.get(index)
            if header is None and is_allergen_list(value):
                total |= read_allergens(row.at(index, LIST), self._labels)
            elif index in self._notes or header is None:
                is_bare_list = header is not None and is_notes(header) and is_allergen_list(value)
                total |= self._read_prose(
                    Cell(self._table, row.index, index, LIST, value), marked_only=not is_bare_list
                )
        for cell in comment_cells(row):
            total |= self._read_prose(cell, marked_only=not is_allergen_list(cell.value))
        return total

    def report_nameless(self) -> None:
        """A list that goes on in the row below belongs to nothing."""
        for row in self._table.rows:
            for index in self.columns.keys() & row.cells.keys() if not row.filled else ():
                if usual_names_in(str(row.cells[index])) or which(str(row.cells[index]), ["yes"]):
                    row.at(index, LIST).error(tr("This row has no name, so its allergens would be lost. Move them."))

    def _overflow(self, row: Row, index: int) -> list[int]:
        """Where a list has run on: into cells without a header, or over those of other columns."""
        columns = spilled(row, index)
        own = {self._table.columns.get(name) for name in ("Ingredient", "Dish", "Group", "Course", "Tags", "Colour")}
        other = max([index, *columns]) + 1
        while index in row.cells and other not in own | self.columns.keys() and is_allergen_list(row.cells.get(other)):
            cell = row.at(other, LIST)
            message = tr(
                "'{text}' counts as an allergen. Move it to {column}, and check the rest of this row.",
                text=short(cell.text()),
                column=word("Allergens"),
            )
            cell.warn(message)
            columns.append(other)
            other += 1
        return columns

    def _read_cell(self, cell: Cell, column: AllergenColumn) -> Allergens:
        if cell.blank:
            return Allergens()
        if column.allergens:
            return self._read_tick(cell, column)
        if column.role == "prose":
            return self._read_prose(cell, marked_only=False)
        if column.role == "traces":
            # Nearly every food has nothing to say here, and N/A is how people say that.
            return Allergens() if cell.says("N/A") else read_allergens(cell, self._labels).as_traces()
        return read_allergens(cell, self._labels)

    def _read_tick(self, cell: Cell, column: AllergenColumn) -> Allergens:
        answer = answer_in(fold(cell.text()))
        if answer == ("yes" if column.role == "free of" else "no"):
            return Allergens(stated=column.role == "tick")
        names = tuple(label_for(name, cell, self._labels) for name in column.allergens)
        found = Allergens(names, stated=column.role == "tick")
        return found.as_traces() if column.role == "trace tick" or answer == "maybe" else found

    def _read_prose(self, cell: Cell, *, marked_only: bool) -> Allergens:
        """A note such as `New recipe, may contain nuts`. With `marked_only`, a bare `serve with milk` is none."""
        text = cell.value if isinstance(cell.value, str) else ""
        total = Allergens(known=marked_only or not cell.says("unknown"))
        for sentence in map(fold, re.split(r"[;\n]|\.\s", text)):
            maybe = re.search(trace_words(), sentence)
            for name in _mentions(sentence, marked_only):
                found = Allergens((label_for(name, cell, self._labels),))
                is_sure = re.search(contain_words(), sentence) and not (maybe and sentence.find(name) > maybe.start())
                total |= found if is_sure else found.as_traces()
        return total


def _mentions(sentence: str, marked_only: bool) -> list[str]:
    """The allergens that a folded sentence does not deny. With `marked_only`, those after `contains` or the like."""
    if marked_only and not re.search(_warning_words(), sentence):
        mark = re.search(rf"{trace_words()}|{contain_words()}", sentence)
        denied, pieces = denied_in(sentence), sentence[mark.start() :].split(",") if mark else []
    else:
        # "not suitable for milk allergy" denies nothing.
        denied, pieces = frozenset[str](), re.sub(r"\b(?:not|no) (?:suitable|safe|apto)\b", "", sentence).split(",")
    named = ((name, piece) for piece in pieces for name in usual_names_in(piece))
    return [
        name
        for name, piece in named
        if families_of(name) in families_in(piece, by_food=False) and not families_of(name) & denied
    ]


@cache
def _warning_words() -> str:
    return f"{allergen_words()}|{either(phrases('factory, facility, equipment', spellings('factory')))}"

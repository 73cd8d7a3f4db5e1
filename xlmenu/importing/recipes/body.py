"""What a card says after its head: the lines, then the method and notes."""

from collections.abc import Sequence
from dataclasses import replace
from enum import Enum, auto

from xlmenu.importing.recipes.card import Card
from xlmenu.importing.recipes.labels import ALLERGEN_LABELS, split_label
from xlmenu.importing.recipes.lines import CardLine, parse_line, parse_lines
from xlmenu.importing.recipes.measures import Measure, Numbers
from xlmenu.importing.recipes.naming import is_section
from xlmenu.importing.recipes.words import Tokens, is_only, starts_with
from xlmenu.language import tr
from xlmenu.sheets.cells.dates import possible_dates
from xlmenu.sheets.cells.text import stems_of, tidy

_LONGEST_NAME = 8
"""In words."""


class Zone(Enum):
    LINES = auto()
    METHOD = auto()
    NOTES = auto()
    NUTRITION = auto()


def _is_date(text: str) -> bool:
    """A bare number may be a day in a cell, but after a name it is an amount."""
    return not text.isdigit() and bool(possible_dates(text))


def is_sentence(text: str) -> bool:
    words = len(text.split())
    return _without_number(text) != text or words > _LONGEST_NAME or (words > 2 and text.endswith("."))


def _without_number(text: str) -> str:
    """Without the `1.` or `1)` of a numbered list."""
    tokens = Tokens(text)
    is_numbered = tokens.skip().isdigit() and tokens.take_sign(".)")
    return tokens.rest if is_numbered else text


class CardBody:
    """Sorts each text into a line, a step of the method or a note. What may be an ingredient is never just a note."""

    def __init__(self, card: Card, numbers: Numbers) -> None:
        self.card, self._numbers = card, numbers
        self.zone = Zone.LINES
        self._is_alternative = self._follows_step = False

    def open(self, label: str) -> None:
        """Begin the part of the card that this kind of label heads."""
        if label == "method":
            self.zone = Zone.METHOD
        elif label == "nutrition":
            self.zone = Zone.NUTRITION
        elif label in ("notes", *ALLERGEN_LABELS) or self.zone is Zone.METHOD:
            self.zone = Zone.NOTES

    def take_text(self, text: str, beside: Sequence[str] = ()) -> None:
        """Free text, with one thing on each of its lines. `beside` is what other columns say of it."""
        for piece in filter(None, map(tidy, text.splitlines())):
            if label := split_label(piece):
                self.card.asides.append(piece)
                self.card.note(*label)
                self.open(label[0])
                if label[0] == "method":
                    self.add_step(label[1])
            elif is_only(piece, "or"):
                self._is_alternative = True
            else:
                self._take_piece(piece, beside)

    def take_lines(self, lines: list[CardLine], whole: str, *, has_columns: bool = False) -> None:
        """`whole` is their text. With `has_columns`, their amount stood in a column for amounts."""
        first = lines[0]
        is_named = first.is_measured or not (is_sentence(first.food) or starts_with(first.food, "steps"))
        has_amount = first.measure is not None and not (first.measure.fault and self.zone is not Zone.LINES)
        is_sure = (first.is_known and bool(first.written)) or (has_columns and has_amount and is_named)
        is_alternative = self._is_alternative or starts_with(first.food, "or")
        self._is_alternative = is_only(first.food.rpartition(" ")[2], "or")
        if self.zone is Zone.NUTRITION and (not first.is_known or is_only(first.name, "nutrients")):
            self.card.asides.append(whole)
        elif is_alternative:
            self.card.unplaced.append(whole)
        elif self.zone is Zone.LINES and (is_sure or first.is_known or not self._is_step(first, whole)):
            self._take_listed(lines, whole)
        elif is_sure:
            self.card.lines += map(self._unless_repeated, lines)
        elif self.zone in (Zone.NOTES, Zone.NUTRITION):
            self.card.asides.append(whole)
        else:
            self.add_step(whole)
            self._follows_step = True

    def add_step(self, text: str) -> None:
        if text:
            self.card.method.append(text)

    def _take_piece(self, piece: str, beside: Sequence[str]) -> None:
        heading, colon, rest = _without_number(piece).partition("," if is_section(piece) and ":" not in piece else ":")
        whole = parse_line(piece, self._numbers)
        after = parse_lines(rest, self._numbers, beside) if rest.strip() else []
        label = parse_line(heading, self._numbers)
        is_heading = after and after[0].name and (is_section(heading) or after[0].is_measured or after[0].is_known)
        is_dated = _is_date(rest.strip()) and not label.is_known
        if is_heading and not label.measure:
            self.card.asides.append(heading)
            lines = after
        elif is_dated or (whole.measure is None and not whole.is_known and (is_section(piece) or piece.endswith(":"))):
            self.card.asides.append(piece)
            return
        elif colon and self.zone is Zone.LINES and not whole.measure and not label.is_known:
            self._take_labelled(piece, rest)
            return
        else:
            lines = parse_lines(_without_number(piece), self._numbers, beside)
        self.take_lines(lines, piece)

    def _take_labelled(self, piece: str, value: str) -> None:
        """With a label of the kitchen's own: `Step 1: fry`, `Price: $3`, `Pesto: as you like`."""
        is_in_words = not any(map(str.isdigit, value))
        if starts_with(piece, "steps"):
            self.add_step(piece)
        elif is_in_words or parse_line(value, self._numbers).measure:
            self.card.unplaced.append(piece)
        else:
            self.card.asides.append(piece)

    def _is_step(self, line: CardLine, whole: str) -> bool:
        """For a text among the lines whose food the pantry does not know."""
        if line.is_measured and not starts_with(whole, "steps"):
            return False
        is_order = starts_with(line.food, "steps") and is_sentence(whole)
        is_order = is_order or (line.measure is None and starts_with(whole, "steps") and len(whole.split()) > 2)
        return is_order or (self._follows_step and line.measure is None)

    def _take_listed(self, lines: list[CardLine], whole: str) -> None:
        first, self._follows_step = lines[0], False
        is_shouted = whole.isupper() and not all(line.name.isupper() for line in self.card.lines or lines)
        is_long = is_sentence(first.name) and is_sentence(first.food.partition("(")[0].strip())
        is_prose = first.measure is None and not first.is_known and (is_shouted or is_long)
        if is_prose or (not first.name and first.measure is not None and first.measure.is_weight):
            self.card.unplaced.append(whole)
        elif any(map(str.isalpha, first.name)):
            self.card.lines += lines
        else:
            self.card.asides.append(whole)

    def _unless_repeated(self, line: CardLine) -> CardLine:
        """Under the method, a line may be one of those above, said again."""
        if all(stems_of(other.name) != stems_of(line.name) for other in self.card.lines):
            return line
        return replace(line, measure=Measure(fault=tr("It stands under the method, and may repeat a line above.")))

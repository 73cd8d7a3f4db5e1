"""The grammar of a line: an amount before or after a food, and remarks.

    line = amount ["of"] food | food [":"] amount | food
    food = name { "," clause | "(" clause ")" }

A clause may give the amount again, more exactly: `2 cups flour (250 g)`, `2 tins beans (400 g each, 240 g drained)`.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from xlmenu.importing.recipes.known import pantry_food, pantry_foods
from xlmenu.importing.recipes.measures import (
    Measure,
    Numbers,
    measures_in,
    said_twice,
    take_figures,
    take_measure,
    times,
    unclear,
)
from xlmenu.importing.recipes.naming import GRADE, clauses_of, name_and_remarks, states_in
from xlmenu.importing.recipes.words import Tokens, has, is_only, split_at, starts_with, without_opening
from xlmenu.language import tr
from xlmenu.sheets.cells.units import PIECE

TO_TASTE = Measure(counted="to taste")
_BULLETS = "-•*·▢□◦"
_MOST_LINES = 60
"""In one line of text."""
_SEASONINGS = ("spice", "herb")
_ROUGH_GRAMS = {"mass": 1, "volume": 1000, "tsp": 5, "tbsp": 15, "fl oz": 30, "cup": 240, "pint": 500, "piece": 50}


@dataclass(frozen=True)
class CardLine:
    name: str
    food: str
    """The name with all its clauses, as the card has it."""
    written: str = ""
    """The amount as the card has it."""
    measure: Measure | None = None
    net: Measure | None = None
    remarks: tuple[str, ...] = ()
    cooking: str = ""

    @property
    def is_known(self) -> bool:
        """Whether the pantry says that it is a food."""
        return bool(pantry_foods(self.name))

    @property
    def is_measured(self) -> bool:
        return self.measure is not None and self.measure.is_measured

    @property
    def rough_grams(self) -> float:
        """Enough to tell a serving from a batch. 0 without an amount."""
        if self.measure is None or self.measure.fault:
            return 0
        unit, food = self.measure.unit or PIECE, pantry_food(self.name)
        each = food.piece_g if unit == PIECE and food and food.piece_g else _ROUGH_GRAMS[unit.measure]
        return self.measure.size * each


def parse_lines(text: str, numbers: Numbers, beside: Sequence[str] = ()) -> list[CardLine]:
    """`200 g flour, 2 eggs` is two lines, and so is `salt and pepper`."""
    pieces = (each for piece in _pieces(text, numbers) for each in _each_apart(piece, numbers))
    return [line for piece in pieces for line in seasonings_apart(parse_line(piece, numbers, beside))]


def parse_line(text: str, numbers: Numbers, beside: Sequence[str] = ()) -> CardLine:
    """`beside` is what the other columns of its row say."""
    tokens = Tokens(text.replace("(s)", "s").lstrip(_BULLETS + " "))
    measure = take_measure(tokens, numbers)
    written = tokens.since(0)
    if measure and not tokens.done:
        tokens.take("of")
        # In `2 large 400 g tins`, the second number belongs to the amount. `100 g each leek and carrot` is two amounts.
        if tokens.sees("each", "plus", "per") or take_figures(Tokens(tokens.rest), numbers):
            measure = unclear(measure)
    if measure and not measure.is_measured and tokens.done and measure.counted:
        # `4 cloves` are the spice.
        count, _, food = written.partition(" ")
        return line_of(food, count, replace(measure, counted=""), numbers, beside)
    if measure:
        return line_of(tokens.rest, written, measure, numbers, beside)
    return line_of(*_amount_last(tokens, numbers), numbers, beside)


def line_of(food: str, written: str, measure: Measure | None, numbers: Numbers, beside: Sequence[str] = ()) -> CardLine:
    """A line whose amount, if any, has been read."""
    head, *clauses = clauses_of(food)
    if measure and food.startswith("("):  # `1 cup (200 g) of sugar`
        head = without_opening(head, "of")
    states = [state for state in states_in(beside, head) if state.lower() not in food.lower()]
    if starts_with(written, "juice of"):
        states.append(tr("juiced"))
    line = CardLine("", ", ".join([food.strip("* "), *states]), written, measure)
    words = [head]
    amounts: list[str] = []
    for clause in clauses:
        exact = None if GRADE.fullmatch(clause) else _with_amount(line, clause, numbers)
        (amounts if exact else words).append(clause)
        line = exact or line
    name, remarks = name_and_remarks([*words, *states])
    if line.measure and any(_changes_amount(each, numbers) for each in (head, *clauses, *remarks, *beside)):
        line = replace(line, measure=unclear(line.measure))
    if line.measure and not line.measure.is_measured and _has_weight(head, numbers):
        line = replace(line, measure=unclear(line.measure))  # `1 sole of 700 g` is no sole of the usual size.
    line = replace(line, name=name, remarks=(*amounts, *remarks, *beside))
    if line.measure or any(each.is_measured for each, _ in measures_in(Tokens(food), numbers)):
        return line
    is_to_taste = any(has(text, "to taste") for text in (food, *beside)) or _is_seasoning(name)
    return replace(line, measure=TO_TASTE) if is_to_taste else line


def seasonings_apart(line: CardLine) -> list[CardLine]:
    """`salt and pepper` and `oil and salt`, where there is no amount to share between them."""
    is_unweighed = line.measure is None or line.measure.counted in ("to taste", "pinch")
    names = _listed_foods(line.name) if is_unweighed else []
    # Alone, `macaroni and cheese` is one dish.
    if not names or not (line.remarks or any(map(_is_seasoning, names))):
        return [line]
    measures = (line.measure or (TO_TASTE if _is_seasoning(name) else None) for name in names)
    return [replace(line, name=name, food=name, measure=each) for name, each in zip(names, measures, strict=True)]


def _each_apart(text: str, numbers: Numbers) -> list[str]:
    """`1 tsp each cumin and paprika` is a teaspoon of each."""
    tokens = Tokens(text)
    written = tokens.since(0) if take_figures(tokens, numbers) else ""
    if not written or not tokens.take("each"):
        return [text]
    tokens.take_sign(":")
    tokens.take("of")
    return [f"{written} {name}" for name in _listed_foods(tokens.rest)] or [text]


def _listed_foods(text: str) -> list[str]:
    """Empty unless the text is a list of several known foods."""
    names = list(filter(None, split_at(text.replace(",", " +"), "plus")))
    return names if len(names) > 1 and not pantry_foods(text) and all(map(pantry_foods, names)) else []


def _is_seasoning(name: str) -> bool:
    food = pantry_food(name)
    return food is not None and food.form in _SEASONINGS


def _pieces(text: str, numbers: Numbers) -> list[str]:
    """After a line, a further one may follow a semicolon, or a comma or `and` and begin with a number."""
    tokens, depth = Tokens(text), 0
    cuts: list[tuple[int, int]] = []
    while not tokens.done and len(cuts) < _MOST_LINES:
        sign = tokens.next
        depth += (sign.key == "(") - (sign.key == ")")
        if depth or not (tokens.take_sign(",;") or tokens.take("plus")):
            tokens.skip()
        elif tokens.next.kind == "number" or sign.key == ";":
            cuts.append((sign.start, tokens.next.start))
    pieces, start = [], 0
    for (end, after), (last, _) in pairwise([*cuts, (len(tokens.text), 0)]):
        first = parse_line(tokens.text[start:end], numbers)
        if first.name and first.measure and _is_further_line(parse_line(tokens.text[after:last], numbers)):
            pieces.append(tokens.text[start:end])
            start = after
    return [*pieces, tokens.text[start:]]


def _is_further_line(line: CardLine) -> bool:
    is_remark = starts_with(line.name, "tails", "remarks", "each", "total", "drained", "cooked", "packs")
    return bool(line.name) and (seasonings_apart(line)[0].is_known or (line.is_measured and not is_remark))


def _amount_last(tokens: Tokens, numbers: Numbers) -> tuple[str, str, Measure | None]:
    """The food, the amount as written, and its measure, for `flour 200 g, sifted` and `mace: a pinch`."""
    while not tokens.done:
        if tokens.take_sign("("):  # An amount in brackets is a clause.
            while not tokens.done and not tokens.take_sign(")"):
                tokens.skip()
        name = tokens.since(0)
        is_marked = tokens.take_sign(":,-=") or bool(tokens.take("times"))
        start = tokens.at
        take = take_measure if is_marked else take_figures
        measure = take(tokens, numbers) if name else None
        if measure and (is_marked or not measure.is_bare) and (tokens.done or tokens.next.key in ",("):
            return f"{name} {tokens.rest}".strip(), tokens.since(start), measure
        tokens.at = start if is_marked else max(tokens.at, start + 1)
    return tokens.text, "", None


def _with_amount(line: CardLine, clause: str, numbers: Numbers) -> CardLine | None:
    """The line as a clause such as `400 g each` makes it. None if the clause is no amount."""
    tokens = Tokens(clause)
    is_net = bool(tokens.take("drained", "net"))
    tokens.take("fillers")
    said = take_measure(tokens, numbers)
    if said is None or (
        tokens.rest and not is_only(tokens.rest, "each", "total", "drained", "net", "fillers", "packs")
    ):
        return None
    measure = line.measure
    if measure is None:
        return replace(line, measure=said, written=clause)
    if is_net or has(tokens.rest, "drained", "net"):
        # Of several tins, it may be that of one or of all.
        is_whole = has(tokens.rest, "total") or (said.is_weight and not _counts_several(line.written, numbers))
        return replace(line, net=said if is_whole else unclear(said))
    if measure.is_measured:
        return line if has(tokens.rest, "each") else replace(line, measure=said_twice(measure, said))
    if not said.is_weight and not (said.is_measured and (measure.pack or said.pack)):
        return line
    if has(tokens.rest, "total"):
        return replace(line, measure=replace(said, pack=measure.pack))
    if has(tokens.rest, "each") or said.pack or measure.count == 1:
        return replace(line, measure=times(measure, said))
    return replace(line, measure=replace(measure, fault=tr("It does not say whether the weight is of one or of all.")))


def _counts_several(written: str, numbers: Numbers) -> bool:
    """Whether an amount is like `2 x 400 g` or `2 tins`, and not like `800 g` or `1 tin`."""
    figures = [token.key for token in Tokens(written).all if token.kind == "number"]
    measure = take_measure(Tokens(written), numbers)
    return figures[:1] != ["1"] and not (len(figures) == 1 and measure is not None and measure.is_measured)


def _has_weight(text: str, numbers: Numbers) -> bool:
    return any(measure.is_weight for measure, _ in measures_in(Tokens(text), numbers))


def _changes_amount(text: str, numbers: Numbers) -> bool:
    """`plus 50 g for the top`, `per portion`."""
    tokens = Tokens(text)
    if tokens.take("plus") and (more := take_measure(tokens, numbers)):
        return more.is_measured
    return is_per_portion(text)


def is_per_portion(text: str) -> bool:
    tokens = Tokens(text)
    while tokens.seek("per"):
        if tokens.take("per") and tokens.sees("portion"):
            return True
    return False

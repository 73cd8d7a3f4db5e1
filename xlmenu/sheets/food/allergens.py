"""What an ingredient or a dish is known to hold."""

from dataclasses import dataclass

from xlmenu.sheets.cells import Cell
from xlmenu.sheets.keywords import means, which
from xlmenu.sheets.labels import Labels
from xlmenu.sheets.text import fold


@dataclass(frozen=True)
class Allergens:
    names: tuple[str, ...] = ()
    known: bool = True
    """False when there may be others."""

    def __or__(self, other: "Allergens") -> "Allergens":
        return Allergens(tuple(dict.fromkeys(self.names + other.names)), self.known and other.known)


def read_allergens(cell: Cell, labels: Labels) -> Allergens | None:
    """None if the cell is blank or holds a dash. Whatever leaves a doubt makes the allergens unknown."""
    if cell.blank or (isinstance(cell.value, str) and not fold(cell.value).strip("-")):
        return None
    texts = cell.names()
    vague = [text for text in texts if "?" in text or which(text, ("unknown", "N/A", "yes", "trace"))]
    names = [text.strip("¿? ") for text in texts if not which(text, ("unknown", "N/A", "yes", "trace"))]
    listed = (labels.add(name, cell) for name in names if not means(name, "none"))
    return Allergens(tuple(dict.fromkeys(name for name in listed if name)), known=bool(texts) and not vague)

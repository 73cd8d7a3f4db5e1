"""Something to tell the user, and the cell it is about."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Place:
    """A sheet by the user's own name for it, or a cell on it. Rows and columns count from 1."""

    sheet: str
    row: int | None = None
    column: int | None = None

    @property
    def cell(self) -> str | None:
        """The address, such as `C7`."""
        if self.row is None:
            return None
        letters, rest = "", self.column or 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.row}"


@dataclass(frozen=True)
class Problem:
    """The message gives the cause and the cure. An error stops the run; a warning does not."""

    severity: Literal["error", "warning"]
    message: str
    place: Place | None = None
    cure: bool = False
    """It offers a way out of the errors before it."""


class BookError(Exception):
    """A book or a file cannot be used at all. The text is one line for the user, with what to do."""

"""A job on a file, as the command line and the Python API ask for it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from xlmenu import jobs
from xlmenu.books.file import FileBook
from xlmenu.jobs.request import Request
from xlmenu.jobs.searching import Say
from xlmenu.kitchen import BookError
from xlmenu.report.outcome import Outcome
from xlmenu.sheets.schema import MOST_DAYS

_LONGEST_SEARCH = 86_400


@dataclass(frozen=True)
class Errand:
    """Plain data, so that it can be sent to another process."""

    job: str
    """The name of a function in `xlmenu.jobs`."""
    book: str
    out: str | None
    choices: Mapping[str, Any]
    """The fields of `Request` as they were typed, with the gap in percent."""

    def run(self, progress: Say | None = None) -> Outcome:
        book = FileBook(self.book, self.out)
        try:
            outcome = getattr(jobs, self.job)(book, _request(self.choices), progress)
        except BookError as error:
            outcome = Outcome.failure(str(error))
        return self.labelled(outcome, book.saved_to)

    def labelled(self, outcome: Outcome, saved_to: Path | None = None) -> Outcome:
        files = {"book": self.book, "saved_to": saved_to and str(saved_to)}
        return replace(outcome, records=tuple(record | files for record in outcome.records))


def _request(choices: Mapping[str, Any]) -> Request:
    given = {name: value for name, value in choices.items() if value is not None}
    if "days" in given:
        days = _number(given["days"])
        if not (1 <= days <= MOST_DAYS and days.is_integer()):
            raise BookError(f"The days must be a whole number from 1 to {MOST_DAYS}, not '{given['days']}'.")
        given["days"] = int(days)
    if "time_limit" in given:
        if not 0 < (seconds := _number(given["time_limit"])) <= _LONGEST_SEARCH:
            raise BookError(
                f"The time limit must be above 0 and up to {_LONGEST_SEARCH} s, not '{given['time_limit']}'."
            )
        given["time_limit"] = seconds
    if "gap" in given:
        if not 0 <= (percent := _number(str(given["gap"]).removesuffix("%"))) <= 100:
            raise BookError(f"The gap must be a percentage from 0 to 100, not '{given['gap']}'.")
        given["gap"] = percent / 100
    return Request(**given)


def _number(value: Any) -> float:
    """NaN, which lies in no range, for what is not a number."""
    try:
        return float(value)
    except (TypeError, ValueError):
        return math.nan

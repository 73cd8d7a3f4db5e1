"""The Problems sheet, and the notice that takes the place of a sheet with nothing true to show."""

from collections.abc import Sequence

from xlmenu.kitchen import Problem
from xlmenu.language import tr, word
from xlmenu.report import styles
from xlmenu.report.draft import Draft, link
from xlmenu.report.layout import Cell, Page

MOST_LISTED = 1000


def severity_name(problem: Problem) -> str:
    if problem.cure:
        return tr("Cure")
    return tr("Error") if problem.severity == "error" else tr("Warning")


def problems_page(problems: Sequence[Problem], headline: str, failed: bool) -> Page:
    name = word("Problems")
    draft = Draft(name, [12, 24, 96])
    draft.line(headline, styles.BAD if failed else styles.GOOD)
    draft.line(tr("Click a place to go to its cell. A warning does not stop the planning."))
    draft.add([None, tr("Where"), tr("What is wrong, and what to do")], styles.HEADER)
    header = draft.row
    for problem in problems[:MOST_LISTED]:
        fault = problem.severity == "error" and not problem.cure
        style = styles.broken(styles.TEXT) if fault else styles.marked(styles.TEXT)
        draft.add([Cell(severity_name(problem), style), link(problem.place), problem.message])
    if len(problems) > MOST_LISTED:
        draft.line(tr("Problems not listed here: {count}.", count=len(problems) - MOST_LISTED))
    return draft.page(landscape=True, freeze=(header, 0), repeat_rows=(header, header))


def notice_page(name: str, notice: str) -> Page:
    draft = Draft(name, [66])
    draft.line(notice, styles.BAD)
    return draft.page()

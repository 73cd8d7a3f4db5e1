"""One press of a button. Whatever goes wrong, staff get a sentence and the log gets the traceback.

The rest of xlmenu is imported only where its failure is caught, since a broken installation is one such thing.
"""

import faulthandler
import sys
import tempfile
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from xlmenu.install import places
from xlmenu.kitchen import BookError
from xlmenu.language import ENGLISH, speaking, tr

if TYPE_CHECKING:
    from xlmenu.books.live.book import LiveBook


def press(job: str) -> None:
    with _stderr_to_log() as log:
        try:
            from xlmenu.books.live.book import LiveBook, import_xlwings

            book = LiveBook(import_xlwings().Book.caller())
            book.finish(_run(job, book, log))
            return
        except Exception:
            _record_crash()
    # Excel is out of reach. A Mac shows this line in a box; on Windows the macro notices and speaks for itself.
    print(_crashed(log), file=sys.stderr)


def _run(job: str, book: "LiveBook", log: str) -> str:
    """What to tell the user. Nothing, when the sheet in view says it all."""
    language = ENGLISH
    try:
        from xlmenu import jobs
        from xlmenu.sheets.reader import read_settings

        language = read_settings(book.read()).language
        getattr(jobs, job)(book, progress=partial(_show_progress, book))
    except BookError as error:
        return str(error)
    except Exception:
        _record_crash()
        with speaking(language):
            return _crashed(log)
    return "\n\n".join(warning.message for warning in book.warnings)


def _show_progress(book: "LiveBook", sentence: str) -> None:
    # Excel turns calls away while someone is typing in a cell, which must not end the search.
    with suppress(Exception):
        book.show_progress(sentence)


def _crashed(log: str) -> str:
    return tr(
        "xlmenu ran into a fault, so do not rely on the result sheets. Your own sheets are untouched. Click the "
        "button again; if this comes back, run the set-up again and send this file to your IT support: {log}",
        log=log,
    )


def _record_crash() -> None:
    print(f"\n{time.strftime('%Y-%m-%d %H:%M:%S')}, {sys.platform}, Python {sys.version}", file=sys.stderr)
    traceback.print_exc()


@contextmanager
def _stderr_to_log() -> Iterator[str]:
    """xlwings shows standard error in a box, and on a Mac even a library's warning is enough."""
    with _open_log() as log, redirect_stderr(log):
        faulthandler.enable(log)
        try:
            yield log.name
        finally:
            faulthandler.disable()


def _open_log() -> TextIO:
    try:
        return places.log().open("a", encoding="utf-8", errors="replace")
    except OSError:
        return Path(tempfile.gettempdir(), "xlmenu-button.log").open("a", encoding="utf-8", errors="replace")

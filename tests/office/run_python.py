"""What Excel would start: `python -m tests.office.run_python PIPE BOOK FOLDER` runs the macro's command."""

import sys
from pathlib import Path

from tests.office import engine
from tests.office.connection import connect


def main(pipe, title, folder):
    def note_status(app, sentence):
        with Path(folder, "status.txt").open("a", encoding="utf-8") as file:
            print(sentence, file=file)

    engine.App.status_bar = property(fset=note_status)
    (document,) = (document for document in connect(pipe).Components if document.Title == title)
    engine.xlwings_book(document).set_mock_caller()
    exec(Path(folder, "command.txt").read_text(encoding="utf-8"), {})


if __name__ == "__main__":
    main(*sys.argv[1:])

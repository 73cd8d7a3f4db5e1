"""An example book with its buttons, and the hidden sheet that tells them where Python is."""

import io
from pathlib import Path
from typing import Any

from macro.project import with_macros
from templates.builder import BUTTONS_AT, WEEK, Template, write_book
from xlmenu.install import places
from xlmenu.language import later, tr

BUTTONS = {
    "Optimize": later("Optimize"),
    "CompareScenarios": later("Compare scenarios"),
    "CheckMyMenu": later("Check my menu"),
    "CostOfRules": later("Cost of each rule"),
}
"""Captions, by macro."""
WIDTH, HEIGHT, GAP = 165, 38, 12

XLWINGS_SETTINGS = {
    "INTERPRETER_WIN": places.PYTHON_ON_WINDOWS,
    "INTERPRETER_MAC": places.PYTHON_ON_MAC,
    # The book's path may be a OneDrive address, and files beside an emailed book must not be imported.
    "ADD_WORKBOOK_TO_PYTHONPATH": "false",
    # For a setting that is not here, xlwings looks in the book's folder, which a Mac's sandbox guards, and then
    # takes what someone may have set for other books.
    **{
        f"{cloud}_{system}": ""
        for cloud in ("ONEDRIVE_CONSUMER", "ONEDRIVE_COMMERCIAL", "SHAREPOINT")
        for system in ("WIN", "MAC")
    },
    "TEMP DIR": "%TEMP%",
    "PYTHONPATH": "",
    "CONDA PATH": "",
    "CONDA ENV": "",
    "USE UDF SERVER": "False",
    "SHOW CONSOLE": "False",
    "SHOW_ERROR_POPUPS": "True",
}
SENTENCES = {
    "XLMENU_WORKING": later("Reading the workbook ..."),
    "XLMENU_NOT_SET_UP": later(
        "This computer is not set up for the buttons yet. In the xlmenu folder, double-click setup-windows "
        "(on a Mac, setup-mac), then click the button again."
    ),
    "XLMENU_RENAME": later(
        "The buttons cannot work with signs such as = or $ in the name of the file or its folder. "
        "Save the book under a plainer name."
    ),
    "XLMENU_STILL_WORKING": later("xlmenu has not finished with the last click. Start again all the same?"),
    "XLMENU_STOPPED": later(
        "xlmenu stopped before it finished, so do not rely on the result sheets. Click the button again; if this "
        "comes back, run the set-up again and tell your IT support."
    ),
    "XLMENU_REFUSED": later(
        "Excel could not start xlmenu. Security software may be blocking it: show this to your IT support."
    ),
}


def path_of(template: Template) -> Path:
    return template.path.parents[1] / "menu_workbook.xlsm" if template is WEEK else template.path.with_suffix(".xlsm")


def build(template: Template) -> bytes:
    buffer = io.BytesIO()
    write_book(buffer, template, _decorate)
    return with_macros(buffer.getvalue())


def _decorate(workbook: Any) -> None:
    for position, (macro, caption) in enumerate(BUTTONS.items()):
        frame = {"width": WIDTH, "height": HEIGHT, "x_offset": position * (WIDTH + GAP), "y_offset": 3}
        text = tr(caption)
        workbook.worksheets()[0].insert_button(
            BUTTONS_AT, {"macro": macro, "caption": text, "description": text} | frame
        )
    settings = workbook.add_worksheet("xlwings.conf")
    settings.set_column(0, 0, 34)
    for row, pair in enumerate((XLWINGS_SETTINGS | {key: tr(text) for key, text in SENTENCES.items()}).items()):
        settings.write_row(row, 0, pair)
    settings.hide()

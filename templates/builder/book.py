"""One example book."""

from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import IO

from xlsxwriter import Workbook

from templates.builder.input_sheets import write_settings, write_table
from templates.builder.sources import Template, read_tables
from templates.builder.start import write_start
from xlmenu.language import speaking, tr
from xlmenu.sheets.schema import SETTINGS

_CREATED = datetime(2026, 1, 1)
"""Any fixed date: with today's, no two builds would be the same."""


def write_book(
    target: Path | IO[bytes], template: Template, decorate: Callable[[Workbook], None] | None = None
) -> None:
    """Write the template's sheets.

    `decorate` gets the open workbook last, in the template's language. With it, the first sheet leaves a row free
    at `BUTTONS_AT` and speaks of buttons; without it, of the command line.
    """
    tables = read_tables(template)
    with speaking(template.language), Workbook(target, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": tr(template.title), "created": _CREATED})
        workbook.set_size(1800, 1100)
        workbook.set_tab_ratio(85)
        write_start(workbook, template, tables, buttons=decorate is not None)
        for table in tables.values():
            if table.sheet is SETTINGS:
                write_settings(workbook, table, tables)
            else:
                write_table(workbook, table, tables)
        if decorate:
            decorate(workbook)

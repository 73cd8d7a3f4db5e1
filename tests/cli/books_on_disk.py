"""Books in files, and the command run on them."""

import json
import subprocess
import sys

import openpyxl
import xlsxwriter

from tests.shared import ROOT

COMMAND = [sys.executable, "-m", "xlmenu"]


def save(path, book):
    """A cell given as (formula, value) is a formula with that saved value. All text stays text."""
    options = {"strings_to_formulas": False, "default_date_format": "yyyy-mm-dd"}
    with xlsxwriter.Workbook(path, options) as workbook:
        for name, rows in book.items():
            sheet = workbook.add_worksheet(name)
            for r, row in enumerate(rows):
                for c, cell in enumerate(row):
                    if isinstance(cell, tuple):
                        sheet.write_formula(r, c, cell[0], None, cell[1])
                    else:
                        sheet.write(r, c, cell)
    return str(path)


def sheet_names(path):
    return openpyxl.load_workbook(path).sheetnames


def run(*arguments, env=None):
    return subprocess.run([*COMMAND, *arguments], capture_output=True, cwd=ROOT, env=env, timeout=300)


def records(output):
    return [json.loads(line) for line in output.splitlines()]

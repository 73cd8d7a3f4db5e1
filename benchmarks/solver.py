"""xlmenu's solver beside the plain model on HiGHS and on SCIP.

    python -m benchmarks.solver KITCHEN... --rules FOLDER
    python -m benchmarks.solver templates/hospital_month.xlsx --seconds 55

A kitchen is a workbook, or a folder with one CSV file a sheet. Folders that benchmarks/cases.py knows by name run
its cases; any other runs under its own settings.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
import xlsxwriter

from benchmarks.cases import TARGETS, TWISTS, Case, Sheets, draw_like, read_folder

METHODS = {"xlmenu": "", "HiGHS": "HiGHS", "SCIP": "SCIP_PY"}
HEADER = ("Kitchen", "Scenario", "Days", "Limit", "Method", "Status", "Cost", "Gap", "First menu", "Time", "Memory")


def write_book(sheets: Sheets, path: Path) -> None:
    with xlsxwriter.Workbook(path, {"strings_to_numbers": True}) as book:
        for name, rows in sheets.items():
            headers = list(dict.fromkeys(key for row in rows for key in row))
            if headers or name == "Rules":
                sheet = book.add_worksheet(name)
                sheet.write_row(0, 0, headers or ["Rule", "Dishes", "Min", "Max", "Per"])
                for number, row in enumerate(rows, 1):
                    sheet.write_row(number, 0, [row.get(header, "") for header in headers])


def measure(book: Path, case: Case, solver: str) -> list[list[str]]:
    """Plan the book in a fresh process, watching the memory of it and its children. One row a menu."""
    job = [str(book), case.scenario, str(case.days), str(case.seconds), solver, str(time.time())]
    with subprocess.Popen([sys.executable, "-m", "benchmarks.solve_one", *job], stdout=subprocess.PIPE) as child:
        parent, peak = psutil.Process(child.pid), 0
        while child.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in (parent, *parent.children(recursive=True))))
            time.sleep(0.1)
        rows: list[list[str]] = json.loads(child.communicate()[0] or '[["crashed", "", "", "", ""]]')
    return [[*row, f"{peak / 2**20:.0f} MB" if row is rows[0] else ""] for row in rows]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("kitchens", nargs="+", type=Path)
    parser.add_argument("--rules", type=Path, help="a folder with the sheets that the kitchens lack")
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=list(METHODS))
    parser.add_argument("--twists", nargs="+", choices=TWISTS, default=list(TWISTS), help="'' is the paper's rules")
    parser.add_argument("--seconds", type=float, help="instead of each case's own time limit")
    parser.add_argument("--pool", type=Path, help="draw kitchens of the same sizes afresh from this one")
    parser.add_argument("--seed", type=int, default=1, help="of the draw")
    args = parser.parse_args()

    print("|", " | ".join(HEADER), "|\n" + "|---" * len(HEADER) + "|")
    for path in args.kitchens:
        for case in [case for case in TARGETS if case.kitchen == path.name] or [Case(path.name, "", 0, 30)]:
            if case.twist not in args.twists:
                continue
            case = Case(case.kitchen, case.scenario, case.days, args.seconds or case.seconds, case.twist)
            with tempfile.TemporaryDirectory() as scratch:
                book = path
                if path.is_dir():
                    sheets = read_folder(path)
                    sheets = draw_like(sheets, read_folder(args.pool), args.seed) if args.pool else sheets
                    book = Path(scratch, "book.xlsx")
                    write_book(TWISTS[case.twist]((read_folder(args.rules) if args.rules else {}) | sheets), book)
                name = ", ".join(filter(None, (case.kitchen, case.twist, args.pool and f"draw {args.seed}")))
                for method in args.methods:
                    for row in measure(book, case, METHODS[method]):
                        cells = (name, case.scenario, str(case.days or ""), f"{case.seconds:g} s", method, *row)
                        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()

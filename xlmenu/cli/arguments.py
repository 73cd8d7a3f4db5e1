"""What the commands that plan have in common."""

import argparse


def add_book_arguments(parser: argparse.ArgumentParser, *, scenario: bool = True) -> None:
    parser.add_argument("books", nargs="+", metavar="BOOK", help="an .xlsx or .xlsm workbook, or a folder of them")
    parser.add_argument("-o", "--out", help="save the result in this file or folder, and leave the book as it is")
    if scenario:
        parser.add_argument("--scenario", metavar="NAME", help="instead of the scenario in Settings")
    parser.add_argument("--days", metavar="N", help="instead of the days in Settings")
    parser.add_argument("--time-limit", metavar="SECONDS", help="for each search, instead of the limit in Settings")
    parser.add_argument("--gap", metavar="PERCENT", help="stop this close to the cheapest possible (default: 0.01)")
    parser.add_argument("--json", action="store_true", help="print the results as JSON, one object a line")


def run_job(job: str, args: argparse.Namespace) -> int:
    from xlmenu.cli.batch import run_books

    choices = {name: value for name, value in vars(args).items() if name not in ("books", "out", "json")}
    return run_books(job, args.books, args.out, choices, as_json=args.json)

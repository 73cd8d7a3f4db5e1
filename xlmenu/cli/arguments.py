"""What the commands that plan have in common."""

import argparse

from xlmenu.language import tr

_NOT_FOR_THE_JOB = ("books", "out", "json", "verbose", "language")


def add_book_arguments(parser: argparse.ArgumentParser, *, scenario: bool = True) -> None:
    parser.add_argument("books", nargs="+", metavar="BOOK", help=tr("an .xlsx or .xlsm workbook, or a folder of them"))
    parser.add_argument("-o", "--out", help=tr("save the result in this file or folder, and leave the book as it is"))
    if scenario:
        parser.add_argument("--scenario", metavar="NAME", help=tr("instead of the scenario in Settings"))
    parser.add_argument("--days", metavar="N", help=tr("instead of the days in Settings"))
    parser.add_argument("--time-limit", metavar="SECONDS", help=tr("for each search, instead of the limit in Settings"))
    parser.add_argument(
        "--gap",
        metavar="PERCENT",
        help=tr("stop this close to the cheapest possible (default: the book's Close enough)"),
    )
    parser.add_argument("--seed", metavar="N", help=tr("of the random choices in the search (default: 0)"))
    parser.add_argument("--verbose", action="store_true", help=tr("show each method's time, gains and bounds"))
    parser.add_argument("--json", action="store_true", help=tr("print the results as JSON, one object a line"))


def run_job(job: str, args: argparse.Namespace) -> int:
    from xlmenu.cli.batch import run_books

    choices = {name: value for name, value in vars(args).items() if name not in _NOT_FOR_THE_JOB}
    return run_books(job, args.books, args.out, choices, as_json=args.json, verbose=args.verbose)

"""`xlmenu import-prices BOOK LIST`"""

import argparse
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_import_arguments(parser, "LIST", "the supplier's price list: .xlsx, .xls or .csv")


def add_import_arguments(parser: argparse.ArgumentParser, name: str, help: str) -> None:
    parser.add_argument("book", metavar="BOOK", help="an .xlsx or .xlsm workbook")
    parser.add_argument("file", metavar=name, type=Path, help=help)
    parser.add_argument("-o", "--out", help="save the result in this file, and leave the book as it is")
    parser.add_argument("--encoding", metavar="NAME", help="of a .csv file, such as windows-1250 (default: detected)")
    parser.add_argument(
        "--decimal", choices=(".", ","), metavar="MARK", help="'.' or ',', to settle numbers like 1.250"
    )


def run(args: argparse.Namespace) -> int:
    from xlmenu.books.file import FileBook
    from xlmenu.cli.terminal import show
    from xlmenu.importing.prices import import_prices

    outcome = import_prices(FileBook(args.book, args.out), args.file, encoding=args.encoding, decimal=args.decimal)
    show(outcome, tables=True)
    return outcome.exit_code

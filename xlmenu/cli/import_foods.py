"""`xlmenu import-foods BOOK TABLE`"""

import argparse

from xlmenu.cli.import_prices import add_import_arguments


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_import_arguments(parser, "TABLE", "a food table, such as USDA SR28, Ciqual or TACO: .xlsx, .xls or .csv")
    parser.add_argument("--overwrite", action="store_true", help="replace figures that are already typed in")


def run(args: argparse.Namespace) -> int:
    from xlmenu.books.file import FileBook
    from xlmenu.cli.terminal import show
    from xlmenu.importing.foods import import_foods

    book = FileBook(args.book, args.out)
    outcome = import_foods(book, args.file, overwrite=args.overwrite, encoding=args.encoding, decimal=args.decimal)
    show(outcome, tables=True)
    return outcome.exit_code

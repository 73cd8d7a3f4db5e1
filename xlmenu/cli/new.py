"""Write an example book to start from."""

from argparse import ArgumentParser, Namespace

from xlmenu.cli.streams import harmless
from xlmenu.language import ENGLISH, languages, speaking, tr


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("book", metavar="BOOK", help="the file to create: .xlsx, or .xlsm for a book with buttons")
    parser.add_argument("--month", action="store_true", help="28 days with breakfast and diets, instead of a week")
    parser.add_argument("--language", choices=languages(), default=ENGLISH, help="the language of the week's book")


def run(args: Namespace) -> int:
    from xlmenu.starter import new_book

    with speaking(args.language):
        path = new_book(args.book, month=args.month, language=args.language)
        print(harmless(tr("Wrote {name}. Its first sheet says how to plan a menu.", name=path)))
    return 0

"""`xlmenu check BOOK`"""

import argparse

from xlmenu.cli.arguments import add_book_arguments, run_job


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_book_arguments(parser)


def run(args: argparse.Namespace) -> int:
    return run_job("check_menu", args)

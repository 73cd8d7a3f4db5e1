"""The command line. A command is a module with `add_arguments(parser)` and `run(args) -> int`.

The top of each module imports only the standard library, so that `--help` is quick and `setup` runs on a bare Python.
"""

import argparse
import os
import sys
from collections.abc import Sequence
from difflib import get_close_matches
from importlib import import_module
from typing import NoReturn

from xlmenu.cli.streams import crash_message, prepare_streams, print_records, tell
from xlmenu.kitchen import BookError
from xlmenu.report.outcome import Outcome

COMMANDS = {
    "new": "write an example workbook to start from",
    "compare": "plan every scenario, and put them side by side",
    "check": "check a menu of your own, and see what the optimiser would save",
    "rule-costs": "find what each rule and bound adds to the cost",
    "import-foods": "fill in nutrients from a food table",
    "import-prices": "update prices from a supplier's list",
    "setup": "set this computer up for the Optimize button",
    "doctor": "say what the Optimize button is missing",
}


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise BookError(f"{message[:1].upper()}{message[1:]}. See '{self.prog} --help'.")


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    prepare_streams()
    try:
        return _dispatch(arguments)
    except BookError as error:
        failure = Outcome.failure(str(error))
    except KeyboardInterrupt:
        failure = Outcome.failure("Stopped.", exit_code=1)
    except Exception as error:
        failure = Outcome.failure(crash_message(error))
    tell(failure.message)
    if "--json" in arguments:
        print_records(failure.records)
    return failure.exit_code


def _dispatch(arguments: list[str]) -> int:
    first = arguments[0] if arguments else ""
    if first in COMMANDS:
        module = import_module(f"xlmenu.cli.{first.replace('-', '_')}")
        parser = _Parser(prog=f"xlmenu {first}", description=COMMANDS[first], allow_abbrev=False)
        arguments = arguments[1:]
    else:
        _refuse_mistyped_command(first)
        module = import_module("xlmenu.cli.optimize")
        parser = _Parser(
            prog="xlmenu",
            description="Plan the cheapest menu that keeps every rule, and write it into the workbook.",
            epilog="\n".join(["other commands:", *(f"  xlmenu {name:14}{text}" for name, text in COMMANDS.items())]),
            formatter_class=argparse.RawDescriptionHelpFormatter,
            allow_abbrev=False,
        )
    module.add_arguments(parser)
    exit_code: int = module.run(parser.parse_intermixed_args(arguments))
    return exit_code


def _refuse_mistyped_command(first: str) -> None:
    """Otherwise the book after it would be planned, which is not what was asked."""
    if "." not in first and not os.path.exists(first) and (close := get_close_matches(first, COMMANDS, 1, 0.7)):
        raise BookError(f"There is no command or file '{first}'. Did you mean '{close[0]}'?")

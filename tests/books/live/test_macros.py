from types import SimpleNamespace

import pytest

from xlmenu.books.live.macros import Macros


class CommandError(Exception):
    """As appscript's."""

    def __init__(self, errornumber):
        self.errornumber = errornumber


def mac_that_fails_with(errornumber):
    def run(*arguments):
        raise CommandError(errornumber)

    return Macros(SimpleNamespace(name="book.xlsm", app=SimpleNamespace(macro=lambda name: run)))


def test_a_message_box_left_open_on_a_mac_is_no_fault():
    mac_that_fails_with(-1712).finish("Menu is protected.")
    with pytest.raises(CommandError):
        mac_that_fails_with(-1743).finish("Menu is protected.")

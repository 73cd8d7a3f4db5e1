import pytest

import xlmenu
from tests.books_in_memory import tiny
from tests.cli.books_on_disk import records, save, sheet_names
from xlmenu.cli import main


@pytest.mark.parametrize("command", ["optimize", "compare", "rule-costs"])
def test_a_function_returns_what_its_command_prints(tmp_path, capsys, command):
    book = save(tmp_path / "book.xlsx", tiny())
    returned = getattr(xlmenu, command.replace("-", "_"))(book, days=1)
    assert main([*([] if command == "optimize" else [command]), book, "--days", "1", "--json"]) == 0
    printed = records(capsys.readouterr().out)
    assert printed == (returned if command == "compare" else [returned])
    assert printed[0]["total_cost"] == pytest.approx(11)


def test_check_adds_the_sheet_to_fill_in(tmp_path):
    save(tmp_path / "book.xlsx", tiny())
    assert xlmenu.check(tmp_path / "book.xlsx")["status"] == "invalid"
    assert sheet_names(tmp_path / "book.xlsx")[-1] == "My menu"


def test_a_missing_book_is_a_status_not_an_exception(tmp_path):
    assert xlmenu.optimize(tmp_path / "missing.xlsx")["status"] == "invalid"

import pytest

from tests.books_in_memory import put, tiny
from tests.cli.books_on_disk import records, run, save, sheet_names
from xlmenu.cli import main


def test_a_broken_book_in_a_folder_does_not_stop_the_others(tmp_path):
    impossible = tiny()
    put(impossible, "Bounds", "Protein (g)", "Min", 79)
    (tmp_path / "a broken.xlsx").write_text("not a workbook")
    save(tmp_path / "b impossible.xlsx", impossible)
    good = save(tmp_path / "c good.xlsx", tiny())
    for skipped in ("~$c good.xlsx", ".~lock.other.xlsx#", "notes.txt"):
        (tmp_path / skipped).touch()
    done = run(str(tmp_path), good, "--json")
    assert done.returncode == 2
    assert [record["status"] for record in records(done.stdout)] == ["invalid", "infeasible", "optimal"]
    assert b"Traceback" not in done.stderr
    assert b"22.00" in done.stderr


def test_several_books_are_saved_in_a_folder(tmp_path, capsys):
    books = [save(tmp_path / name, tiny()) for name in ("a.xlsx", "b.xlsx")]
    assert main([str(tmp_path / "*.xlsx"), "-o", str(tmp_path / "out")]) == 2
    (tmp_path / "out").mkdir()
    assert main([str(tmp_path / "*.xlsx"), "-o", str(tmp_path / "out")]) == 0
    assert capsys.readouterr().out.count("22.00") == 2
    assert ["Menu" in sheet_names(path) for path in (*books, *(tmp_path / "out").iterdir())] == [
        False,
        False,
        True,
        True,
    ]


@pytest.mark.parametrize("wrong", [["--days", "many"], ["-o", "one.xlsx"], ["--export-model", "model.lp"]])
def test_a_wrong_call_still_answers_for_each_book(tmp_path, capsys, wrong):
    books = [save(tmp_path / name, tiny()) for name in ("a.xlsx", "b.xlsx")]
    assert main([*books, *wrong, "--json"]) == 2
    assert [(r["book"], r["status"]) for r in records(capsys.readouterr().out)] == [(book, "invalid") for book in books]


def test_an_empty_folder_is_an_error(tmp_path):
    assert main([str(tmp_path)]) == 2

"""The branches of our VBA that LibreOffice never takes, in pyOpenVBA's interpreter and its model of Excel."""

import pytest
from pyopenvba.apps.excel import ExcelApplication

from macro.books import SENTENCES
from macro.project import sources

YES, NO = 6, 7
XLWINGS = """
Public Const XLWINGS_VERSION As String = "1.2"
Public starts As Long
Function RunPython(command As String)
    starts = starts + 1
End Function
Function Started()
    Started = starts
End Function
Function GetConfig(key As String)
    Err.Raise 429, , "ActiveX component can't create object"
End Function
Function ExpandEnvironmentStrings(text As String)
    ExpandEnvironmentStrings = Replace(text, "$HOME", "/home")
End Function
Function FileExists(path As String) As Boolean
    FileExists = path = "/home/Library/Application Scripts/com.microsoft.Excel/xlwings-SCRIPT.applescript"
End Function
"""


def excel(system="Macintosh (Intel) Version 14", script="1.2", path="/Users/ann/menu.xlsm"):
    app = ExcelApplication()
    app.add_workbook()
    app.add_module(XLWINGS.replace("SCRIPT", script), name="xlwings")
    buttons = sources()["MenuButtons.bas"].replace("xlwings.FileExists", "FileExists")
    buttons = buttons.replace("ThisWorkbook.FullName", f'"{path}"')
    app.add_module(buttons.replace("Application.OperatingSystem", f'"{system}"'), name="MenuButtons")
    app.add_module(sources()["MenuSheets.bas"], name="MenuSheets")
    keys = (f'Cells({row}, 1).Resize(1, 2).Value = "{key}"' for row, key in enumerate(SENTENCES, 1))
    run(app, 'ActiveSheet.Name = "xlwings.conf"', *keys)
    return app


def run(app, *lines):
    app.add_module("\n".join(["Sub Steps()", *lines, "End Sub"]), name="Test")
    app.run("Steps")


def said(app):
    return [dialog[1] for dialog in app.dialogs]


def test_on_a_mac_the_macro_leaves_python_running_and_asks_before_a_second_start():
    app = excel()
    app.run("Optimize")
    assert (said(app), app.evaluate("Application.StatusBar")) == ([], "XLMENU_WORKING")
    for answer, starts in ((NO, 1), (YES, 2)):
        app.answer_dialogs(answer)
        app.run("Optimize")
        assert app.run("Started") == starts
    run(app, "Application.ScreenUpdating = False", 'Finish ""')
    assert (app.evaluate("Application.StatusBar"), app.evaluate("Application.ScreenUpdating")) == (False, True)
    app.run("Optimize")
    assert said(app) == ["XLMENU_STILL_WORKING"] * 2


@pytest.mark.parametrize(
    ("computer", "sentence"),
    [
        ({"script": "1.1"}, "XLMENU_NOT_SET_UP"),
        ({"path": "/Users/ann/Lunch | Dinner/menu.xlsm"}, "XLMENU_RENAME"),
        ({"system": "Windows (64-bit) NT 10.00"}, "XLMENU_REFUSED (ActiveX component can't create object)"),
    ],
)
def test_a_computer_that_cannot_start_python(computer, sentence):
    app = excel(**computer)
    app.run("Optimize")
    assert (said(app), app.run("Started"), app.evaluate("Application.StatusBar")) == ([sentence], 0, False)


def test_errors_merges_and_links_as_excel_has_them():
    app = excel()
    run(app, 'Range("D1").Formula = "=1/0"', 'Range("D2").Value = 0', 'Range("D3:E4").Merge', 'Range("F1") = "\'=1+1"')
    assert app.run("AskSheet", "xlwings.conf", "A1:F6", "errors") == "D1=#DIV/0!||ok"
    assert app.run("AskSheet", "xlwings.conf", "A1:F6", "merges") == "D3:E4||ok"
    assert app.run("DressSheet", "xlwings.conf", "F1", "link", "'xlwings.conf'!A2") == "|ok"
    assert app.evaluate('Range("F1").Hyperlinks(1).SubAddress') == "'xlwings.conf'!A2"
    assert app.evaluate('Range("F1").Value') == "=1+1"


def test_a_long_message_comes_in_pieces_and_is_shown_once():
    app = excel()
    run(app, 'AddToMessage "Menu is "', 'Finish "protected."', 'Finish ""')
    assert said(app) == ["Menu is protected."]


@pytest.mark.parametrize(
    ("step", "answer"),
    [
        ('Worksheets("xlwings.conf").Range("D1").Formula = "=1+1"', "|ok"),
        ('Worksheets("Old menu").Names.Add "Print_Titles", "=\'Old menu\'!$1:$2"', "|ok"),
        ('Worksheets("xlwings.conf").Range("D1").Formula = "=\'Old menu\'!A1"', "yes|ok"),
        ('ThisWorkbook.Names.Add "Dish", "=\'Old menu\'!$A$1"', "yes|ok"),
    ],
)
def test_which_sheets_the_user_needs(step, answer):
    app = excel()
    run(app, 'Worksheets.Add.Name = "Old menu"', step)
    assert app.run("AskSheet", "Old menu", "A1", "needed") == answer

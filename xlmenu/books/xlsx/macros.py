"""Excel refuses a workbook whose extension and contents disagree about macros."""

from xlmenu.books.xlsx.workbook import Workbook

CONTENT_TYPES = {
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml",
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
}


def convert(workbook: Workbook, extension: str) -> bool:
    """Make the book what the extension says. Returns whether that cost it its macros."""
    workbook.package.set_content_type(workbook.part, CONTENT_TYPES[extension])
    if extension == ".xlsm" or not workbook.related("vbaProject"):
        return False
    workbook.package.unrelate(workbook.part, kind="vbaProject")
    return True

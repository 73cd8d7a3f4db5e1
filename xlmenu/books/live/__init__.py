"""A workbook that is open in Excel, reached through xlwings and through the book's own macros."""

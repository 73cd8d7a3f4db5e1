"""An xlwings engine over an open LibreOffice document, under xlwings' real Book, Sheet, Range and converters.

It copies the habits of Excel for Windows that could change a value: text is taken as if typed, money is read
rounded to four places, and an error is read as an empty cell. It also cuts text to and from macros, as a Mac may.
"""

from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache
from types import SimpleNamespace

import xlwings
from xlwings import base_classes

from tests.office.connection import run_macro, struct
from xlmenu.books.live.areas import address
from xlmenu.books.xlsx.addresses import area_of

DATE, CURRENCY, LOGICAL = 2, 8, 1024
CONTENTS = 1 | 2 | 4 | 16
LONGEST_TEXT = 255
SHAPES = {
    "com.sun.star.drawing.CaptionShape": "comment",
    "com.sun.star.drawing.OLE2Shape": "chart",
    "com.sun.star.drawing.GraphicObjectShape": "picture",
}
POINTS = 72 / 2540


def xlwings_book(document):
    return xlwings.Book(impl=Book(document))


class Engine:
    name, type = "uno", "desktop"

    @staticmethod
    def prepare_xl_data_element(value, options):
        return "" if value is None else value

    @staticmethod
    def clean_value_data(data, datetime_builder, empty_as, number_builder, err_to_str):
        return [[empty_as if value in ("", None) else value for value in row] for row in data]


class App(base_classes.App):
    engine, pid = Engine(), 0
    screen_updating = display_alerts = True
    status_bar = False

    def __init__(self, document):
        self.document = document

    @property
    def calculation(self):
        return "automatic" if self.document.isAutomaticCalculationEnabled() else "manual"

    def calculate(self):
        self.document.calculateAll()

    def run(self, macro, args):
        book, _, name = macro.rpartition("!")
        assert book == "'{}'".format(self.document.Title.replace("'", "''"))
        answer = run_macro(self.document, name, *(text[:LONGEST_TEXT] for text in args))
        return answer and answer[:LONGEST_TEXT]


class Book(base_classes.Book):
    app = None

    def __init__(self, document):
        self.document, self.app = document, App(document)

    @property
    def name(self):
        return self.document.Title

    @property
    def sheets(self):
        return Sheets(self.document)


class Sheets(base_classes.Sheets):
    def __init__(self, document):
        self.document, self.sheets = document, document.Sheets

    def __call__(self, key):
        sheet = self.sheets.getByName(key) if isinstance(key, str) else self.sheets.getByIndex(key - 1)
        return Sheet(self.document, sheet)

    def __len__(self):
        return self.sheets.Count

    def __iter__(self):
        return map(self, self.sheets.ElementNames)

    def add(self, before=None, after=None, name=None):
        self.sheets.insertNewByName(name, self.sheets.ElementNames.index(after.name) + 1)
        return self(name)


class Sheet(base_classes.Sheet):
    tables = pivot_tables = comments = ()

    def __init__(self, document, sheet):
        self.document, self.sheet = document, sheet

    @property
    def book(self):
        return Book(self.document)

    @property
    def name(self):
        return self.sheet.Name

    @property
    def visible(self):
        return self.sheet.IsVisible

    @visible.setter
    def visible(self, value):
        self.sheet.IsVisible = value

    @property
    def used_range(self):
        cursor = self.sheet.createCursor()
        cursor.gotoStartOfUsedArea(False)
        cursor.gotoEndOfUsedArea(True)
        return Range(self, area_of_cells(cursor))

    @property
    def charts(self):
        return Charts(self.sheet)

    def range(self, first, last=None):
        if isinstance(first, str):
            return Range(self, area_of(first))
        if isinstance(first, Range):
            return Range(self, (first.row, first.column, last.row, last.column))
        if len(first) == 4:
            row, column, rows, columns = first
            return Range(self, (row, column, row + rows - 1, column + columns - 1))
        return Range(self, (*first, *(last or first)))

    @property
    def notes(self):
        notes = map(self.sheet.Annotations.getByIndex, range(self.sheet.Annotations.Count))
        cells = ((note.String, (note.Position.Row + 1, note.Position.Column + 1)) for note in notes)
        return [SimpleNamespace(text=text, location=self.range(at)) for text, at in cells]

    @property
    def shapes(self):
        drawn = map(self.sheet.DrawPage.getByIndex, range(self.sheet.DrawPage.Count))
        return [SimpleNamespace(name=each.Name, type=SHAPES.get(each.ShapeType, "auto_shape")) for each in drawn]

    @property
    def page_setup(self):
        return PageSetup(self.sheet)

    def move(self, before, after):
        place = self.document.Sheets.ElementNames.index((before or after).name)
        self.document.Sheets.moveByName(self.name, place + (after is not None))

    def delete(self):
        self.document.Sheets.removeByName(self.name)


class PageSetup:
    """As on a computer whose list separator is a semicolon."""

    def __init__(self, sheet):
        self.sheet = sheet

    def _set(self, areas):
        self.sheet.PrintAreas = tuple(self.sheet.getCellRangeByName(area).RangeAddress for area in areas.split(";"))

    print_area = property(fset=_set)


def area_of_cells(cells):
    at = cells.RangeAddress
    return at.StartRow + 1, at.StartColumn + 1, at.EndRow + 1, at.EndColumn + 1


class Range(base_classes.Range):
    sheet = row = column = shape = address = None

    def __init__(self, sheet, area):
        top, left, bottom, right = area
        self.sheet, self.row, self.column, self.address = sheet, top, left, address(area)
        self.shape = (bottom - top + 1, right - left + 1)
        self.cells = sheet.sheet.getCellRangeByPosition(left - 1, top - 1, right - 1, bottom - 1)

    left = property(lambda self: self.cells.Position.X * POINTS)
    top = property(lambda self: self.cells.Position.Y * POINTS)
    width = property(lambda self: self.cells.Size.Width * POINTS)
    height = property(lambda self: self.cells.Size.Height * POINTS)

    def __call__(self, row, column):
        return self.sheet.range((self.row + row - 1, self.column + column - 1))

    @property
    def api(self):
        return SimpleNamespace(Value2=self._scalar_if_alone(self.cells.DataArray))

    def _scalar_if_alone(self, rows):
        return rows[0][0] if self.shape == (1, 1) else rows

    @property
    def raw_value(self):
        rows = [list(row) for row in self.cells.DataArray]
        zero = self.sheet.document.NullDate
        kind_of = cache(lambda key: self.sheet.document.NumberFormats.getByKey(key).Type)
        for alike in self.cells.UniqueCellFormatRanges:
            kind = kind_of(alike.NumberFormat)
            for at in alike.RangeAddresses if kind & (DATE | CURRENCY | LOGICAL) else ():
                for row in rows[at.StartRow + 1 - self.row : at.EndRow + 2 - self.row]:
                    for column in range(at.StartColumn + 1 - self.column, at.EndColumn + 2 - self.column):
                        row[column] = _as_shown(row[column], kind, zero)
        return self._scalar_if_alone(rows)

    @raw_value.setter
    def raw_value(self, rows):
        self.cells.DataArray = tuple(tuple(map(_stored, row)) for row in rows)
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                if isinstance(value, datetime):
                    self.cells.getCellByPosition(column, row).FormulaLocal = value.date().isoformat()
                elif isinstance(value, str) and value and not value.startswith("'"):
                    self.cells.getCellByPosition(column, row).FormulaLocal = value

    @property
    def number_format(self):
        if self.cells.getPropertyState("NumberFormat").value == "AMBIGUOUS_VALUE":
            return None
        return self.sheet.document.NumberFormats.getByKey(self.cells.NumberFormat).FormatString

    @property
    def font(self):
        """Blind to marks on part of a cell's text."""
        varies = self.cells.getPropertyState("CharStrikeout").value == "AMBIGUOUS_VALUE"
        struck = None if varies else bool(self.cells.CharStrikeout)
        return SimpleNamespace(api=SimpleNamespace(Strikethrough=struck, Superscript=False))

    def clear_contents(self):
        self.cells.clearContents(CONTENTS)


def _as_shown(value, kind, zero):
    if not isinstance(value, float):
        return value
    if kind & DATE:
        return datetime(zero.Year, zero.Month, zero.Day) + timedelta(days=value)
    return round(Decimal(value), 4) if kind & CURRENCY else bool(value)


def _stored(value):
    if isinstance(value, str):
        return value[1:] if value.startswith("'") else ""
    return "" if isinstance(value, datetime) else value


class Charts:
    def __init__(self, sheet):
        self.charts, self.drawn = sheet.Charts, sheet.DrawPage

    def __len__(self):
        return self.charts.Count

    def __iter__(self):
        drawn = map(self.drawn.getByIndex, range(self.drawn.Count))
        return (SimpleNamespace(name=each.Name) for each in drawn if SHAPES.get(each.ShapeType) == "chart")

    def __contains__(self, name):
        return any(chart.name == name for chart in self)

    def __call__(self, number):
        return SimpleNamespace(delete=lambda: self.charts.removeByName(self.charts.ElementNames[number - 1]))

    def add(self, left, top, width, height, chart_type, source, plot_by, name, anchor, style):
        frame = struct("awt.Rectangle", *(round(points / POINTS) for points in (left, top, width, height)))
        key = f"{source.sheet.name} {self.charts.Count + 1}"
        self.charts.addNewByName(key, frame, (source.cells.RangeAddress,), True, True)
        self.drawn.getByIndex(self.drawn.Count - 1).Name = name or f"Chart {self.charts.Count}"
        return Chart(self.charts.getByName(key).EmbeddedObject, chart_type)


class Chart:
    """Stands for its legend and its axes too."""

    visible = property(fset=lambda self, value: setattr(self.chart, "HasLegend", value))

    def __init__(self, chart, chart_type):
        self.chart = chart
        self.legend = self.category_axis = self.value_axis = self
        if chart_type.startswith("line"):
            chart.Diagram = chart.createInstance("com.sun.star.chart.LineDiagram")
        elif chart_type.startswith("bar"):
            chart.Diagram.Vertical = True

    def set(self, reverse_order, minimum_scale, **unset):
        if reverse_order is True:
            self.chart.Diagram.XAxis.ReverseDirection = True
        if minimum_scale == 0:
            self.chart.Diagram.YAxis.Min = 0.0

    @property
    def title(self):
        return self.chart.Title.String

    @title.setter
    def title(self, text):
        self.chart.HasMainTitle = True
        self.chart.Title.String = text

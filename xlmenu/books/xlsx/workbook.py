"""The workbook part: which sheets there are, the names defined on them, and which tab is in front."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lxml import etree

from xlmenu.books.loading import damaged, not_a_workbook, other_format
from xlmenu.books.xlsx.addresses import absolute_reference_to
from xlmenu.books.xlsx.markup import MAIN, RELATION_ID, TRUE, Element, child, escape, local_name, unescape
from xlmenu.books.xlsx.package import ROOT, Package
from xlmenu.pages.grid import Area

_WORKSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_ORDER = (
    *("fileVersion", "fileSharing", "workbookPr", "AlternateContent", "revisionPtr", "workbookProtection"),
    *("bookViews", "sheets", "functionGroups", "externalReferences", "definedNames", "calcPr"),
)
_SELECTED = re.compile(rb"<(?:\w+:)?sheetView\s[^<>]*tabSelected=[\"'](?:1|true)")


@dataclass(frozen=True)
class SheetPart:
    name: str
    part: str
    has_cells: bool
    """False for a chart sheet and the like."""
    entry: Element

    @property
    def visible(self) -> bool:
        return self.entry.get("state", "visible") == "visible"


class Workbook:
    def __init__(self, data: bytes) -> None:
        self.package = Package(data)
        self.part = _main_part(self.package)
        self._root = self.package.tree(self.part)
        if local_name(self._root) != "workbook":
            raise not_a_workbook()
        if self._root.tag != MAIN + "workbook":
            raise other_format("Strict Open XML")
        relations = {relation.id: relation for relation in self.package.relations(self.part)}
        self.sheets: list[SheetPart] = []
        for entry in self._child("sheets"):
            # Modules of Excel 5 live on in some books as sheets without a part.
            relation = relations[entry.get(RELATION_ID, "")] if entry.get(RELATION_ID) else None
            part, has_cells = (relation.part, relation.kind == "worksheet") if relation else ("", False)
            self.sheets.append(SheetPart(unescape(entry.get("name", "")), part, has_cells, entry))
        if not self.sheets:
            raise damaged()

    def sheet(self, name: str) -> SheetPart | None:
        return next((sheet for sheet in self.sheets if sheet.name.lower() == name.lower()), None)

    def related(self, kind: str) -> str | None:
        return next(iter(self.package.related(self.part, kind)), None)

    @property
    def counts_from_1904(self) -> bool:
        return self._setting("workbookPr", "date1904") in TRUE

    @property
    def has_placeholders(self) -> bool:
        """Programs that cannot calculate store 0 for every formula and ask for a calculation, with a `1`."""
        return self._setting("calcPr", "fullCalcOnLoad") == "1"

    def calculate_on_opening(self) -> None:
        # Spelled `true`, so that the next run does not take this book's real zeros for placeholders.
        if not self.has_placeholders:
            self._child("calcPr").set("fullCalcOnLoad", "true")

    def add_sheet(self, name: str) -> SheetPart:
        """At the end, where it shifts no other sheet's position."""
        part = self.package.add("xl/worksheets/sheet1.xml", _WORKSHEET_TYPE, etree.Element(MAIN + "worksheet"))
        number = max(int(sheet.entry.get("sheetId", "0")) for sheet in self.sheets) + 1
        entry = etree.SubElement(self._child("sheets"), MAIN + "sheet", name=escape(name), sheetId=str(number))
        entry.set(RELATION_ID, self.package.relate(self.part, "worksheet", part))
        self.sheets.append(SheetPart(name, part, True, entry))
        return self.sheets[-1]

    def remove_sheet(self, sheet: SheetPart) -> None:
        position = self.sheets.index(sheet)
        self.sheets.remove(sheet)
        self._child("sheets").remove(sheet.entry)
        self.package.unrelate(self.part, id=sheet.entry.get(RELATION_ID))
        for name in self.defined_names():
            owner = int(name.get("localSheetId", "-1"))
            if owner == position:
                self._child("definedNames").remove(name)
            elif owner > position:
                name.set("localSheetId", str(owner - 1))
        for view in self._root.iter(MAIN + "workbookView"):
            for tab in ("activeTab", "firstSheet"):
                if (shown := int(view.get(tab, "0"))) >= max(position, 1):
                    view.set(tab, str(shown - 1))
        for view in self._root.iter(MAIN + "customWorkbookView"):
            if view.get("activeSheetId") == sheet.entry.get("sheetId"):
                view.set("activeSheetId", self.sheets[0].entry.get("sheetId", "1"))

    def arrange(self, names: Sequence[str]) -> None:
        """Put all the tabs in this order. Names and the front tab know a sheet by its position, so they follow."""
        before, front = self.sheets, self.front
        rank = {name.casefold(): index for index, name in enumerate(names)}
        self.sheets = sorted(before, key=lambda sheet: rank[sheet.name.casefold()])
        self._child("sheets")[:] = [sheet.entry for sheet in self.sheets]
        for name in self.defined_names():
            if 0 <= (owner := int(name.get("localSheetId", "-1"))) < len(before):
                name.set("localSheetId", str(self.sheets.index(before[owner])))
        self.bring_to_front(front)

    def defined_names(self) -> list[Element]:
        return self._root.findall(f"{MAIN}definedNames/{MAIN}definedName")

    def built_in_names(self, sheet: SheetPart) -> list[Element]:
        """The sheet's print area, print titles and filter."""
        position = str(self.sheets.index(sheet))
        return [
            name
            for name in self.defined_names()
            if name.get("localSheetId") == position and name.get("name", "").startswith("_xlnm.")
        ]

    def set_printing(self, sheet: SheetPart, titles: Sequence[str] = (), areas: Sequence[Area] = ()) -> None:
        """Also drops the filter, which belonged to the sheet's earlier contents."""
        for name in self.built_in_names(sheet):
            self._child("definedNames").remove(name)
        if areas:
            self._define(sheet, "_xlnm.Print_Area", map(absolute_reference_to, areas))
        if any(titles):
            self._define(sheet, "_xlnm.Print_Titles", filter(None, titles))

    def _define(self, sheet: SheetPart, name: str, references: Iterable[str]) -> None:
        attributes = {"name": name, "localSheetId": str(self.sheets.index(sheet))}
        defined = etree.SubElement(self._child("definedNames"), MAIN + "definedName", attributes)
        defined.text = ",".join(f"{quoted(sheet.name)}!{reference}" for reference in references)

    def is_selected(self, sheet: SheetPart) -> bool:
        return sheet.part in self.package and _SELECTED.search(self.package.read(sheet.part)) is not None

    @property
    def front(self) -> SheetPart:
        position = int(self._setting(f"bookViews/{MAIN}workbookView", "activeTab") or 0)
        return self.sheets[position if 0 <= position < len(self.sheets) else 0]

    def bring_to_front(self, sheet: SheetPart) -> None:
        if sheet != self.front:
            child(self._child("bookViews"), "workbookView").set("activeTab", str(self.sheets.index(sheet)))

    def ensure_window(self) -> None:
        """A sheet's view, with its frozen rows, refers to a window of the book."""
        child(self._child("bookViews"), "workbookView")

    def to_bytes(self) -> bytes:
        if not self.defined_names():
            self._root.remove(self._child("definedNames"))
        self.package.write(self.part, self._root)
        return self.package.to_bytes()

    def _child(self, name: str) -> Element:
        return child(self._root, name, after=_ORDER[: _ORDER.index(name)])

    def _setting(self, path: str, attribute: str) -> str | None:
        element = self._root.find(MAIN + path)
        return None if element is None else element.get(attribute)


def quoted(sheet: str) -> str:
    """A sheet's name as a formula writes it."""
    return "'" + sheet.replace("'", "''") + "'"


def _main_part(package: Package) -> str:
    parts = package.related(ROOT, "officeDocument")
    if not parts:
        raise damaged()
    if parts[0].lower().endswith(".bin"):
        raise other_format("Excel Binary (.xlsb)")
    return parts[0]

"""Output sheets put into the user's workbook, and taken out of it, around everything that is the user's own."""

import html
import re
from collections.abc import Sequence

from xlmenu.books.additions import OWN_CHART
from xlmenu.books.book import emptied, print_titles, tab_order
from xlmenu.books.xlsx.cells import read_grids
from xlmenu.books.xlsx.markup import Element, child, escape, parse
from xlmenu.books.xlsx.package import Package
from xlmenu.books.xlsx.render import cells_of, footer, render
from xlmenu.books.xlsx.sheet_data import with_cells
from xlmenu.books.xlsx.styles import adopt_styles
from xlmenu.books.xlsx.workbook import SheetPart, Workbook, quoted
from xlmenu.kitchen import BookError
from xlmenu.language import tr
from xlmenu.pages.layout import Chart, Page

_DRAWING = "{http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing}"
# The formulas of cells, charts, validations and conditional formats, and the source of a pivot table.
_FORMULA = re.compile(rb"<(?:\w+:)?(?:f|formula\d?)(?:\s[^<>]*)?(?<!/)>([^<]+)")
_PIVOT_SOURCE = re.compile(rb'<(?:\w+:)?worksheetSource\s[^<>]*?sheet="([^"]*)"')


def splice(workbook: Workbook, pages: Sequence[Page], remove: Sequence[str], show: str | None) -> None:
    written = {page.name.lower() for page in pages}
    leaving = [sheet for sheet in workbook.sheets if sheet.name.lower() in {name.lower() for name in remove} - written]
    replaced = [sheet for sheet in workbook.sheets if sheet.name.lower() in written]
    for sheet in replaced + leaving:
        if not sheet.has_cells:
            raise BookError(tr("The results need the sheet name '{sheet}'. Rename your chart sheet.", sheet=sheet.name))
    for sheet in replaced + leaving:
        workbook.package.unrelate(sheet.part)
        workbook.set_printing(sheet)
    # It lists the cells with formulas, and Excel calls the book corrupt if one has gone. Excel makes a new one.
    workbook.package.unrelate(workbook.part, kind="calcChain")

    formulas = _users_formulas(workbook, replaced + leaving)
    if "INDIRECT(" in formulas.upper() or any(_mentions(formulas, name) for name in [*written, *remove]):
        workbook.calculate_on_opening()
    kept = [sheet for sheet in leaving if _mentions(formulas, sheet.name) or _is_known_to_macros(workbook, sheet)]
    if kept:
        pages = [*pages, *map(emptied, read_grids(workbook, kept))]
    if pages:
        tabs = tab_order([sheet.name for sheet in workbook.sheets], pages)
        _graft(workbook, pages)
        workbook.arrange(tabs)
    for sheet in leaving:
        if sheet not in kept:
            workbook.remove_sheet(sheet)
    _choose_front(workbook, show)


def _users_formulas(workbook: Workbook, outputs: Sequence[SheetPart]) -> str:
    package = workbook.package
    found = [name.text or "" for name in workbook.defined_names()]
    for part in package.reachable() - {sheet.part.lower() for sheet in outputs}:
        if part.endswith(".xml"):
            data = package.read(part)
            found += (html.unescape(text.decode(errors="replace")) for text in _FORMULA.findall(data))
            found += (
                quoted(html.unescape(name.decode(errors="replace"))) + "!" for name in _PIVOT_SOURCE.findall(data)
            )
    return "\n".join(found)


def _mentions(formulas: str, sheet: str) -> bool:
    name = re.escape(sheet.replace("'", "''"))
    return re.search(rf"(?<![\w.]){name}[!:]|[':]{name}'!", formulas, re.IGNORECASE) is not None


def _is_known_to_macros(workbook: Workbook, sheet: SheetPart) -> bool:
    """Excel gives each sheet of a book with macros a module, which must not be left without its sheet."""
    return bool(workbook.related("vbaProject") and _code_name(_without_cells(workbook, sheet)))


def _without_cells(workbook: Workbook, sheet: SheetPart) -> Element:
    """The cells of a sheet that is about to go are not worth parsing."""
    data = workbook.package.read(sheet.part)
    start, end = data.find(b"<sheetData>"), data.rfind(b"</sheetData>")
    return parse(data[:start] + b"<sheetData>" + data[end:] if 0 <= start < end else data)


def _code_name(root: Element) -> str | None:
    return child(root, "sheetPr").get("codeName")


def _graft(workbook: Workbook, pages: Sequence[Page]) -> None:
    filled = [(page, cells_of(page)) for page in pages]
    scratch = render(filled, workbook.counts_from_1904)
    styles = adopt_styles(workbook, scratch.package.tree("xl/styles.xml"))
    workbook.ensure_window()
    # All sheets before any chart, which is the order that a later run leaves the parts in.
    sheets = [workbook.sheet(page.name) or workbook.add_sheet(page.name) for page in pages]
    for (page, cells), drawn, sheet in zip(filled, scratch.sheets, sheets, strict=True):
        root = scratch.package.tree(drawn.part)
        _view(root).attrib.pop("tabSelected", "")
        child(child(root, "headerFooter"), "oddFooter").text = footer(page)
        _inherit(root, _without_cells(workbook, sheet))
        workbook.package.store(sheet.part, with_cells(root, cells, styles))
        if sheet.name != page.name:
            sheet.entry.set("name", escape(page.name))
        if page.hidden == sheet.visible:
            sheet.entry.set("state", "hidden" if page.hidden else "visible")
        workbook.set_printing(sheet, print_titles(page), page.print_areas)
        for drawing in scratch.package.related(drawn.part, "drawing"):
            _anchor(scratch.package, drawing, page.charts)
        _copy_related(scratch.package, drawn.part, workbook.package, sheet.part)


def _view(root: Element) -> Element:
    return child(child(root, "sheetViews"), "sheetView")


def _inherit(new: Element, old: Element) -> None:
    """What outlives a sheet's contents: the name that macros know it by, and the paper that the user chose."""
    if code_name := _code_name(old):
        child(new, "sheetPr").set("codeName", code_name)
    if paper := child(old, "pageSetup").get("paperSize"):
        child(new, "pageSetup").set("paperSize", paper)


def _anchor(scratch: Package, drawing: str, charts: Sequence[Chart]) -> None:
    """Name each chart, and pin its far corner to a cell. A size in pixels would depend on the user's default font."""
    root = scratch.tree(drawing)
    for corner, chart in zip(root.iter(_DRAWING + "to"), charts, strict=True):
        for element, value in zip(corner, (chart.over[3], 0, chart.over[2], 0), strict=True):
            element.text = str(value)
    for number, properties in enumerate(root.iter(_DRAWING + "cNvPr"), 1):
        properties.set("name", f"{OWN_CHART} {number}")
    scratch.write(drawing, root)


def _copy_related(scratch: Package, drawn: str, package: Package, owner: str) -> None:
    for relation in scratch.relations(drawn):
        part = package.add(relation.part, scratch.content_type(relation.part), scratch.tree(relation.part))
        package.relate(owner, relation.kind, part, relation.id)
        _copy_related(scratch, relation.part, package, part)


def _choose_front(workbook: Workbook, show: str | None) -> None:
    """Open at `show`, unless the user left the book on a sheet of their own.

    That sheet is marked as selected in its own part, which stays as it is. With another tab in front Excel would group
    the two, and whatever was typed on one would land on both.
    """
    visible = [sheet for sheet in workbook.sheets if sheet.visible]
    selected = [sheet for sheet in visible if workbook.is_selected(sheet)]
    wanted = [workbook.sheet(show or ""), workbook.front, *visible]
    if workbook.front not in selected:
        workbook.bring_to_front(
            next((sheet for sheet in selected + wanted if sheet in visible), None) or workbook.front
        )

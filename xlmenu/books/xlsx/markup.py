"""XML as workbooks use it: names, parsing that never expands an entity, and text that stays text."""

import re
from collections.abc import Sequence

from lxml import etree

from xlmenu.books import limits
from xlmenu.books.loading import damaged

Element = etree._Element

MAIN_NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS_NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
MAIN = f"{{{MAIN_NAMESPACE}}}"
RELATION_ID = f"{{{RELATIONS_NAMESPACE}}}id"
TRUE = ("1", "true")
LONGEST_TEXT = 32_767

_ESCAPED = re.compile("_x([0-9A-Fa-f]{4})_")
_NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f\ufffe\uffff]")


def parse(data: bytes) -> Element:
    limits.check_tags(data.count(b"<"), limits.TREE_TAGS)
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    root = etree.fromstring(data, parser)
    # Entities are declared in a document type, which no workbook has.
    if root.getroottree().docinfo.internalDTD is not None:
        raise damaged()
    return root


def serialize(root: Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)


def local_name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def child(parent: Element, name: str, after: Sequence[str] = ()) -> Element:
    """The child of this name. Excel insists on order, so a new one goes behind the siblings named in `after`."""
    found = parent.find(MAIN + name)
    if found is None:
        found = etree.Element(MAIN + name)
        parent.insert(
            max((i + 1 for i, sibling in enumerate(parent) if local_name(sibling) in after), default=0), found
        )
    return found


def shorten(text: str, length: int) -> str:
    """Valid text of at most `length` UTF-16 units, which is how Excel counts."""
    if text.isascii() and len(text) <= length:
        return text
    units = text.encode("utf-16-le", "replace")
    if len(units) > 2 * length:
        return units[: 2 * (length - 1)].decode("utf-16-le", "ignore") + "…"
    return units.decode("utf-16-le")


def label(text: str, length: int) -> str:
    """One line for a chart or a footer, where control characters have no spelling that all programs read."""
    return shorten(_UNPRINTABLE.sub(" ", text), length)


def escape(text: str) -> str:
    """Spell as `_x000D_` what XML cannot hold, and protect text that only looks like such a spelling."""
    return _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def unescape(text: str) -> str:
    if "_x" not in text:
        return text
    plain = _ESCAPED.sub(lambda found: chr(int(found[1], 16)), text)
    # Joins the halves of a character that was spelled as two escapes.
    return plain.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")


def clear(cell: Element) -> None:
    """Take a cell's value away. Its style and its formula stay."""
    for stored in [*cell.iterchildren(MAIN + "v", MAIN + "is")]:
        cell.remove(stored)
    for name in ("t", "vm"):
        cell.attrib.pop(name, "")


def put_text(cell: Element, text: str) -> None:
    """Store text in the cell itself, so that the book's table of shared strings need not change."""
    clear(cell)
    cell.set("t", "inlineStr")
    holder = etree.SubElement(etree.SubElement(cell, MAIN + "is"), MAIN + "t")
    holder.text = escape(shorten(text, LONGEST_TEXT))
    holder.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")

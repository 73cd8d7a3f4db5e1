"""The cells that hold only a number, a shared string or simple text, spelt the way spreadsheets spell them.

They are nearly all of a sheet, and a pattern finds them several times faster than an XML parser reports them. Any
other cell is left to the parser, and so is the whole of a sheet in which the pattern could be misled.
"""

import re
from collections.abc import Iterator
from typing import Any

from xlmenu.books.xlsx.markup import MAIN_NAMESPACE

_PLAIN_TEXT = "[ -%'-;=?-~]+"
"""Printable ASCII without &, < and >, which means the same in any encoding and needs no unescaping by XML."""
_CELL = re.compile(
    r'<c r="([A-Z]{1,3})([0-9]+)"(?: s="([0-9]+)")?'
    r'(?:(?: t="([ns])")?><v>([-+.0-9Ee]+)</v>'
    rf'| t="inlineStr"><is><t(?: xml:space="preserve")?>({_PLAIN_TEXT})</t></is>)</c>'
)
_ONLY_FORMATTED = re.compile(r'<c r="[A-Z]{1,3}[0-9]+"(?: s="[0-9]+")?/>')
_START = re.compile(rf'(?:<\?xml [^<>]*\?>\s*)?<worksheet [^<>]*?(?<= )xmlns="{re.escape(MAIN_NAMESPACE)}"')
_MISLEADING = re.compile(
    r"""<(?:
        [!?]                      # What stands in a comment or the like only looks like a cell.
        | c(?![ ]r="[A-Z])[\s/>]  # A cell without an address follows the one before, which must not be taken away.
        | [\w.-]+:c[\s/>]         # So might a cell with a prefix.
    )""",
    re.VERBOSE,
)
_OTHER_NAMESPACE = re.compile(r"xmlns\s*=")
_BYTE_FOR_BYTE = "latin-1"


def take_plain_cells(sheet: bytes) -> tuple[Iterator[tuple[Any, ...]], bytes]:
    """The plain cells, and the rest of the sheet without its empty ones.

    A cell is its letters, row, style, kind, stored value and inline text, with None for what it does not have.
    """
    text = sheet.decode(_BYTE_FOR_BYTE)
    start = _START.match(text)
    if start is None or any(pattern.search(text, start.end()) for pattern in (_MISLEADING, _OTHER_NAMESPACE)):
        return iter(()), sheet
    # What lies before a cell, then the cell's groups, and so on.
    pieces, step = _CELL.split(text), 1 + _CELL.groups
    between, *groups = (pieces[first::step] for first in range(step))
    rest = _ONLY_FORMATTED.sub("", "".join(between))
    return zip(*groups, strict=True), rest.encode(_BYTE_FOR_BYTE)

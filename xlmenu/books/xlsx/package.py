"""A workbook's zip: its parts, their content types and the relationships between them."""

import io
import itertools
import posixpath
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from urllib.parse import unquote
from xml.parsers.expat import ExpatError

from lxml import etree

from xlmenu.books import limits
from xlmenu.books.loading import damaged, not_a_workbook, other_format, password_protected
from xlmenu.books.xlsx.markup import RELATIONS_NAMESPACE, Element, parse, serialize

ROOT = ""
"""The package itself, as the owner of relationships."""
_CONTENT_TYPES = "[Content_Types].xml"
_TYPES = "{http://schemas.openxmlformats.org/package/2006/content-types}"
_RELATIONS = "http://schemas.openxmlformats.org/package/2006/relationships"


@contextmanager
def reporting_damage() -> Iterator[None]:
    """A missing part, a number that is none, XML that breaks off: to the user they are all one thing."""
    try:
        yield
    except (
        zipfile.BadZipFile,
        zlib.error,
        struct.error,
        EOFError,
        NotImplementedError,
        etree.XMLSyntaxError,
        ExpatError,
        LookupError,
        ValueError,
        OverflowError,
    ) as error:
        raise damaged() from error


@dataclass(frozen=True)
class Relation:
    id: str
    kind: str
    """The last word of its type, such as `worksheet`."""
    part: str


class Package:
    """Parts are named as in the zip, in any letter case. One that is not written keeps its bytes."""

    def __init__(self, data: bytes) -> None:
        # Counted before the directory is parsed, which takes memory for each entry.
        limits.check_unzipped(0, data.count(b"PK\x01\x02"))
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        entries = self._zip.infolist()
        limits.check_unzipped(sum(entry.file_size for entry in entries), len(entries))
        if any(entry.flag_bits & 1 for entry in entries):
            raise password_protected()
        if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
            raise not_a_workbook()
        self._entries = {entry.filename.replace("\\", "/").lower(): entry for entry in entries}
        self._written: dict[str, bytes] = {}
        if "mimetype" in self and b"opendocument.spreadsheet" in self.read("mimetype"):
            raise other_format("OpenDocument (.ods)")
        if _CONTENT_TYPES not in self:
            raise not_a_workbook()
        self._types = self.tree(_CONTENT_TYPES)

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._entries

    def read(self, part: str) -> bytes:
        if part.lower() in self._written:
            return self._written[part.lower()]
        entry = self._entries[part.lower()]
        with self._zip.open(entry) as stream:
            # With a size, a part that understates its own cannot fill the memory.
            return stream.read(entry.file_size + 1)

    def tree(self, part: str) -> Element:
        return parse(self.read(part))

    def write(self, part: str, root: Element) -> None:
        """Store a part, unless it says the same as before."""
        data = serialize(root)
        if part in self and data == serialize(self.tree(part)):
            return
        self.store(part, data)

    def store(self, part: str, data: bytes) -> None:
        self._entries.setdefault(part.lower(), zipfile.ZipInfo(part))
        self._written[part.lower()] = data

    def add(self, like: str, content_type: str, root: Element) -> str:
        """Store a new part under the first free number, as in `xl/charts/chart3.xml`, and return its name."""
        stem = re.sub(r"\d*\.xml$", "", like)
        names = itertools.chain([like], (f"{stem}{number}.xml" for number in itertools.count(1)))
        part = next(name for name in names if name not in self)
        self.write(part, root)
        self.set_content_type(part, content_type)
        return part

    def delete(self, part: str) -> None:
        """Take out a part with its relationships, but not the parts that they lead to."""
        for name in (part, _relations_part(part)):
            self._entries.pop(name.lower(), None)
            self._written.pop(name.lower(), None)
            for override in self._overrides(name):
                self._types.remove(override)

    def content_type(self, part: str) -> str:
        extension = part.rpartition(".")[2].lower()
        defaults = [entry for entry in self._types if entry.get("Extension", "").lower() == extension]
        return next((entry.get("ContentType", "") for entry in self._overrides(part) + defaults), "")

    def set_content_type(self, part: str, content_type: str) -> None:
        for override in self._overrides(part) or [
            etree.SubElement(self._types, _TYPES + "Override", PartName="/" + part)
        ]:
            override.set("ContentType", content_type)

    def _overrides(self, part: str) -> list[Element]:
        return [entry for entry in self._types if entry.get("PartName", "").lower() == "/" + part.lower()]

    def relations(self, owner: str) -> list[Relation]:
        found = []
        for entry in self._relations(owner):
            if entry.get("TargetMode") != "External":
                target = entry.get("Target", "").replace("\\", "/")
                part = posixpath.normpath(posixpath.join("/", posixpath.dirname(owner), target)).lstrip("/")
                kind = entry.get("Type", "").rpartition("/")[2]
                found.append(Relation(entry.get("Id", ""), kind, part if part in self else unquote(part)))
        return found

    def related(self, owner: str, kind: str) -> list[str]:
        return [relation.part for relation in self.relations(owner) if relation.kind == kind and relation.part in self]

    def relate(self, owner: str, kind: str, part: str, id: str | None = None) -> str:
        relations = self._relations(owner)
        taken = {entry.get("Id") for entry in relations}
        id = id or next(name for number in itertools.count(1) if (name := f"rId{number}") not in taken)
        target = posixpath.relpath("/" + part, "/" + posixpath.dirname(owner))
        attributes = {"Id": id, "Type": f"{RELATIONS_NAMESPACE}/{kind}", "Target": target}
        etree.SubElement(relations, f"{{{_RELATIONS}}}Relationship", attributes)
        self.write(_relations_part(owner), relations)
        return id

    def unrelate(self, owner: str, *, kind: str | None = None, id: str | None = None) -> None:
        """Cut the relationships that match, or all of them, and delete the parts that nothing leads to any more."""
        relations = self._relations(owner)
        cut = [
            entry
            for entry in relations
            if id in (None, entry.get("Id")) and kind in (None, entry.get("Type", "").rpartition("/")[2])
        ]
        if not cut:
            return
        before = self.reachable()
        for entry in cut:
            relations.remove(entry)
        if len(relations):
            self.write(_relations_part(owner), relations)
        else:
            self.delete(_relations_part(owner))
        for orphan in before - self.reachable():
            self.delete(orphan)

    def reachable(self, start: str = ROOT) -> set[str]:
        """The parts that relationships lead to from `start`, in lower case."""
        found: set[str] = set()
        waiting = [start]
        while waiting:
            new = {relation.part.lower() for relation in self.relations(waiting.pop()) if relation.part in self} - found
            found |= new
            waiting += new
        return found

    def _relations(self, owner: str) -> Element:
        part = _relations_part(owner)
        return self.tree(part) if part in self else parse(f'<Relationships xmlns="{_RELATIONS}"/>'.encode())

    def to_bytes(self) -> bytes:
        self.write(_CONTENT_TYPES, self._types)
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for part, entry in self._entries.items():
                archive.writestr(zipfile.ZipInfo(entry.filename), self.read(part), zipfile.ZIP_DEFLATED)
        return buffer.getvalue()


def _relations_part(owner: str) -> str:
    folder, name = posixpath.split(owner)
    return posixpath.join(folder, "_rels", name + ".rels")

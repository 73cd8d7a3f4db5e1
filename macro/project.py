"""Puts a VBA project into a workbook: our modules, and xlwings' own as the installed package ships them."""

import tempfile
from importlib.metadata import distribution
from pathlib import Path

from pyopenvba import ExcelFile, VBAModuleKind

from xlmenu.books.xlsx.macros import convert
from xlmenu.books.xlsx.workbook import Workbook

OWN_MODULES = sorted(Path(__file__).parent.glob("*.bas"))


def sources() -> dict[str, str]:
    """By file name, with the line ends that VBA needs. xlwings' files carry their own licence notices."""
    folder = Path(str(distribution("xlwings").locate_file("xlwings")))
    shipped = [folder / name for name in ("xlwings.bas", "addin/Dictionary.cls")]
    return {path.name: path.read_text("cp1252").replace("\n", "\r\n") for path in (*OWN_MODULES, *shipped)}


def with_macros(xlsx: bytes) -> bytes:
    workbook = Workbook(xlsx)
    convert(workbook, ".xlsm")
    with tempfile.TemporaryDirectory() as folder:
        bare, done = Path(folder, "bare.xlsm"), Path(folder, "done.xlsm")
        bare.write_bytes(workbook.package.to_bytes())
        with ExcelFile(bare) as file:
            project = file.add_vba_project()
            for name, source in sources().items():
                kind = VBAModuleKind.other if name.endswith(".cls") else VBAModuleKind.standard
                project.add_module(Path(name).stem, source, kind=kind)
            file.save(done)
        return done.read_bytes()

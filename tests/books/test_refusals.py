import io
import struct
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.books.made import NAMESPACE, SHEET, full_page, furnished, parts, plain, rewrite, with_sheet
from xlmenu.books import limits
from xlmenu.books.file import FileBook
from xlmenu.kitchen import BookError


@pytest.fixture
def path(tmp_path):
    return tmp_path / "book.xlsx"


def refusal(path, out=None):
    with pytest.raises(BookError) as caught:
        FileBook(path, out).read()
    assert "\n" not in str(caught.value)
    return str(caught.value)


def zipped(content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in content.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def compound(stream):
    return bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504) + f"{stream}\0".encode("utf-16-le")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "is empty"),
        (b"Dish,Course\n", "not an Excel workbook"),
        (b"%PDF-1.7", "not an Excel workbook"),
        (zipped({"photo.png": ""}), "not an Excel workbook"),
        (compound("WordDocument"), "not an Excel workbook"),
        (compound("Workbook"), "(.xls) format. Open it and use Save As"),
        (compound("EncryptedPackage"), "protected with a password"),
        (zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), "(.ods) format"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_are_named_by_their_contents(path, data, words):
    path.write_bytes(data)
    assert words in refusal(path)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"xl/workbook.xml": b"<document/>"}, "not an Excel workbook"),
        ({"xl/workbook.xml": (NAMESPACE.encode(), b"http://purl.oclc.org/ooxml/spreadsheetml/main")}, "Strict"),
        ({"_rels/.rels": (b"workbook.xml", b"workbook.bin"), "xl/workbook.bin": b"\x83\x01"}, ".xlsb"),
        ({SHEET: None}, "damaged"),
        ({"xl/sharedStrings.xml": None}, "damaged"),
        ({SHEET: (b"</worksheet>", b"")}, "damaged"),
        ({SHEET: (b'r="B2"', b'r="B9999999"')}, "damaged"),
        ({SHEET: b"<a>" * 200 + b"</a>" * 200}, "damaged"),
    ],
)
def test_zips_that_are_no_sound_workbook(path, changes, words):
    assert words in refusal(rewrite(plain(path), changes))


def test_a_truncated_book(path):
    data = plain(path).read_bytes()
    for length in range(2, len(data), 199):
        path.write_bytes(data[:length])
        assert "cut short" in refusal(path)


def test_wrong_paths(path, tmp_path):
    assert "There is no file" in refusal(path)
    assert "is not a file" in refusal(tmp_path)
    assert "End its name in .xlsx or .xlsm" in refusal(plain(path), tmp_path / "menu.csv")
    assert "There is no folder" in refusal(path, tmp_path / "missing" / "menu.xlsx")


@pytest.mark.parametrize("part", [SHEET, "xl/sharedStrings.xml", "xl/styles.xml", "xl/workbook.xml", "_rels/.rels"])
def test_entities_are_refused(path, part):
    assert "damaged" in refusal(rewrite(plain(path), {part: (b"?>", b'?><!DOCTYPE a [<!ENTITY word "leek">]>')}))


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        ("FILE_BYTES", "larger than"),
        ("UNZIPPED_BYTES", "unpacks to more than"),
        ("PARTS", "unpacks to more than"),
        ("ROWS", "'Prices' has more than 1 filled rows"),
        ("CELLS", "more than 1 filled cells"),
        ("STREAMED_TAGS", "too many formatted cells"),
        ("TREE_TAGS", "too many formatted cells"),
    ],
)
def test_limits(path, monkeypatch, limit, words):
    monkeypatch.setattr(limits, limit, 1)
    assert words in refusal(plain(path))


def test_too_many_cells_are_refused_before_they_are_parsed(path):
    assert "2,000,000 filled cells" in refusal(with_sheet(path, "not XML <" + "<c><v>1</v></c>" * 2_000_001))


def test_a_part_that_understates_its_size_is_not_unpacked(path):
    data = bytearray(with_sheet(path, " " * 1_000_000).read_bytes())
    struct.pack_into("<I", data, data.rindex(SHEET.encode()) - 22, 100)
    path.write_bytes(data)
    assert "damaged" in refusal(path)


def read_and_write(path):
    """Either both work or the user is told; any other exception fails the test."""
    before, book = path.read_bytes(), FileBook(path)
    try:
        book.read()
        book.write([full_page()])
    except BookError:
        assert path.read_bytes() == before
    else:
        assert FileBook(path).read()[-1].get(3, 2) == 1.5


@given(st.randoms(use_true_random=False))
def test_no_damage_to_the_zip_ends_in_a_traceback(tmp_path_factory, random):
    path = plain(tmp_path_factory.mktemp("zip") / "book.xlsx")
    data = bytearray(path.read_bytes())
    data[-random.randrange(1, 900)] = random.randrange(256)
    path.write_bytes(data)
    read_and_write(path)


@given(st.randoms(use_true_random=False), st.sampled_from([b"", b"-1", b"x", b"99999999999", b"A0", b"../.."]))
def test_no_damaged_attribute_ends_in_a_traceback(tmp_path_factory, random, value):
    path = furnished(tmp_path_factory.mktemp("xml") / "book.xlsx")
    part = random.choice([SHEET, "xl/workbook.xml", "xl/styles.xml", "xl/_rels/workbook.xml.rels"])
    pieces = parts(path)[part].split(b'"')
    pieces[random.randrange(1, len(pieces), 2)] = value
    read_and_write(rewrite(path, {part: b'"'.join(pieces)}))

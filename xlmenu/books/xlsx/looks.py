"""What a book's styles say about a cell besides its value: its number format, and struck or raised text."""

from dataclasses import dataclass

from xlmenu.books.xlsx.markup import MAIN, TRUE, Element, unescape
from xlmenu.books.xlsx.workbook import Workbook
from xlmenu.pages.grid import Run

_BUILT_IN_FORMATS = {
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    9: "0%",
    10: "0.00%",
    11: "0.00E+00",
    12: "# ?/?",
    13: "# ??/??",
    14: "mm-dd-yy",
    15: "d-mmm-yy",
    16: "d-mmm",
    17: "mmm-yy",
    18: "h:mm AM/PM",
    19: "h:mm:ss AM/PM",
    20: "h:mm",
    21: "h:mm:ss",
    22: "m/d/yy h:mm",
    37: "#,##0_);(#,##0)",
    38: "#,##0_);[Red](#,##0)",
    39: "#,##0.00_);(#,##0.00)",
    40: "#,##0.00_);[Red](#,##0.00)",
    41: r'_(* #,##0_);_(* \(#,##0\);_(* "-"_);_(@_)',
    43: r'_(* #,##0.00_);_(* \(#,##0.00\);_(* "-"??_);_(@_)',
    45: "mm:ss",
    46: "[h]:mm:ss",
    47: "mmss.0",
    48: "##0.0E+0",
    49: "@",
}
"""Without General, and those that show the currency of the computer that opens them, which the file does not name."""


@dataclass(frozen=True)
class Look:
    number_format: str = ""
    struck: bool = False


@dataclass
class _RunFont:
    start: int
    struck: bool | None = None
    """None while the run has no font of its own, and so has the cell's."""
    raised: bool = False


class RichText:
    """The runs of one string, gathered as they are parsed."""

    def __init__(self) -> None:
        self._fonts: list[_RunFont] = []

    def begin_run(self, start: int) -> None:
        self._fonts.append(_RunFont(start))

    def set_font(self, element: str, value: str | None) -> None:
        if element == "vertAlign":
            self._fonts[-1].raised = value == "superscript"
        else:
            self._fonts[-1].struck = element == "strike" and _is_on(value)

    def runs(self, text: str, cell_struck: bool) -> tuple[Run, ...]:
        """Empty if nothing is struck or raised."""
        fonts = [_RunFont(0), *self._fonts]
        ends = [*(font.start for font in self._fonts), len(text)]
        runs = tuple(
            Run(unescape(text[font.start : end]), cell_struck if font.struck is None else font.struck, font.raised)
            for font, end in zip(fonts, ends, strict=True)
            if font.start < end
        )
        return runs if any(run.struck or run.raised for run in runs) else ()


def built_in_format(id: int) -> str:
    return _BUILT_IN_FORMATS.get(id, "")


def _is_on(flag: str | None) -> bool:
    """A font's flag, such as `<strike/>`, is on unless its value says otherwise."""
    return flag is None or flag.lower() in TRUE


def cell_looks(workbook: Workbook) -> dict[str, Look]:
    """The styles that are not plain, by the number that cells know them by."""
    part = workbook.related("styles")
    if part is None:
        return {}
    root = workbook.package.tree(part)
    codes = {entry.get("numFmtId"): entry.get("formatCode", "") for entry in root.iterfind(f"{MAIN}numFmts/*")}
    struck = {str(index) for index, font in enumerate(root.iterfind(f"{MAIN}fonts/*")) if _is_struck(font)}
    looks = {}
    for index, style in enumerate(root.iterfind(f"{MAIN}cellXfs/*")):
        id = style.get("numFmtId", "0")
        looks[str(index)] = Look(codes.get(id) or built_in_format(int(id)), style.get("fontId") in struck)
    return {index: look for index, look in looks.items() if look != Look()}


def _is_struck(font: Element) -> bool:
    return any(_is_on(strike.get("val")) for strike in font.iterfind(f"{MAIN}strike"))

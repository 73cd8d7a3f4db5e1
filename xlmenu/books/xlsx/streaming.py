"""Parts that are too large to hold as a tree, read element by element."""

from xml.parsers import expat

from xlmenu.books.loading import damaged
from xlmenu.books.xlsx.looks import RichText
from xlmenu.books.xlsx.markup import MAIN_NAMESPACE, unescape

_VALUE, _TEXT, _STRING, _PHONETIC, _RUN, *_FONT_TAGS = (
    f"{MAIN_NAMESPACE} {name}" for name in ("v", "t", "si", "rPh", "r", "rPr", "strike", "vertAlign")
)
_HOLDERS_OF_TEXT = frozenset({_VALUE, _TEXT})
_PARTS_OF_TEXT = frozenset({*_HOLDERS_OF_TEXT, _PHONETIC, _RUN, *_FONT_TAGS})
_DEEPEST = 100
_CHUNK = 1 << 20


class StreamReader:
    """Gathers the text of `v` and `t` elements, and leaves the others to a subclass."""

    def __init__(self) -> None:
        self.pieces: list[str] | None = None
        self.rich: RichText | None = None
        """The runs of the text being read, if it has any."""
        self._phonetic = False
        self._depth = 0
        self._parser = expat.ParserCreate(namespace_separator=" ")
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.StartDoctypeDeclHandler = self._refuse

    def feed(self, data: bytes) -> None:
        for start in range(0, len(data), _CHUNK):
            self._parser.Parse(data[start : start + _CHUNK], False)
            # No real tag is megabytes long, and the parser would hold all of it.
            if start - self._parser.CurrentByteIndex > 4 * _CHUNK:
                self._refuse()
        self._parser.Parse(b"", True)

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        """An element begins."""

    def closed(self, tag: str) -> None:
        """An element ends."""

    def _refuse(self, *_: object) -> None:
        raise damaged()

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._depth > _DEEPEST:
            self._refuse()
        if tag not in _PARTS_OF_TEXT:
            self.opened(tag, attributes)
        elif tag == _VALUE or (tag == _TEXT and not self._phonetic):
            self.pieces = self.pieces or []
            self._parser.CharacterDataHandler = self.pieces.append
        elif tag == _PHONETIC:
            self._phonetic = True
        elif tag == _RUN:
            self.rich = self.rich or RichText()
            self.rich.begin_run(sum(map(len, self.pieces or ())))
        elif self.rich and tag in _FONT_TAGS:
            self.rich.set_font(tag.partition(" ")[2], attributes.get("val"))

    def _end(self, tag: str) -> None:
        self._depth -= 1
        if tag in _HOLDERS_OF_TEXT:
            self._parser.CharacterDataHandler = None
        elif tag == _PHONETIC:
            self._phonetic = False
        else:
            self.closed(tag)


class StringsReader(StreamReader):
    def __init__(self) -> None:
        super().__init__()
        self.strings: list[str] = []
        self.rich_strings: dict[int, tuple[RichText, str]] = {}

    def closed(self, tag: str) -> None:
        if tag == _STRING:
            text = "".join(self.pieces or ())
            if self.rich:
                self.rich_strings[len(self.strings)] = self.rich, text
            self.strings.append(unescape(text))
            self.pieces = self.rich = None

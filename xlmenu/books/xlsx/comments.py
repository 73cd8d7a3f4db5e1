"""The comments on a sheet's cells: the older kind, now called notes, and threaded ones with their replies."""

from xlmenu.books.xlsx.addresses import area_of
from xlmenu.books.xlsx.markup import MAIN, unescape
from xlmenu.books.xlsx.package import Package, reporting_damage
from xlmenu.pages.grid import Comments


def comments_on(package: Package, sheet: str) -> Comments:
    """`sheet` is the name of its part."""
    with reporting_damage():
        # Each thread is repeated in a note, for older versions of Excel.
        return _notes(package, sheet) | _threads(package, sheet)


def _notes(package: Package, sheet: str) -> dict[tuple[int, int], str]:
    found = {}
    for part in package.related(sheet, "comments"):
        for note in package.tree(part).iter(MAIN + "comment"):
            found[_position(note.get("ref", ""))] = unescape("".join(each.text or "" for each in note.iter(MAIN + "t")))
    return found


def _threads(package: Package, sheet: str) -> dict[tuple[int, int], str]:
    posts: dict[tuple[int, int], list[str]] = {}
    for part in package.related(sheet, "threadedComment"):
        for post in package.tree(part).iterfind("{*}threadedComment[@ref]"):
            posts.setdefault(_position(post.get("ref", "")), []).append(unescape(post.findtext("{*}text", "")))
    return {at: "\n".join(texts) for at, texts in posts.items()}


def _position(reference: str) -> tuple[int, int]:
    return area_of(reference)[:2]

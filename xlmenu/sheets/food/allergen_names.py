"""The usual names of allergens, which tell an allergen from a remark such as "ask supplier"."""

from functools import cache, lru_cache

from xlmenu.language import spellings
from xlmenu.sheets.cells.text import fold

FAMILIES = {
    "gluten": "wheat, barley, rye, oats, spelt, kamut, cereals containing gluten, cereals with gluten, gluten cereals",
    "milk": "dairy, dairy products, milk products, lactose, casein, whey, cow's milk, cows milk, milk protein",
    "egg": "",
    "fish": "seafood",
    "crustaceans": "shellfish, seafood, shrimp, prawn, crab, lobster",
    "molluscs": "mollusks, shellfish, seafood, mussel, oyster, clam, squid",
    "peanuts": "groundnuts, nuts",
    "tree nuts": "treenuts, nuts, almond, hazelnut, walnut, cashew, pecan, pistachio, macadamia, brazil nut, pine nut",
    "soya": "soy, soybeans, soyabeans, soya beans",
    "sesame": "sesame seeds",
    "celery": "celeriac",
    "mustard": "",
    "lupin": "lupine",
    "sulphites": "sulfites, sulphur dioxide, sulfur dioxide, so2",
}
"""Each allergen with other English names that overlap it. A catalogue lists its own under the same key."""


def singular(name: str) -> str:
    return fold(name).removesuffix("s")


@cache
def phrases(english: str, others: tuple[str, ...]) -> tuple[str, ...]:
    """A list split by commas, and its like in other languages: folded, the longest first."""
    return tuple(
        sorted({fold(text) for text in (*english.split(", "), *others) if text}, key=lambda key: (-len(key), key))
    )


@cache
def _families_by_name() -> dict[str, frozenset[str]]:
    found: dict[str, frozenset[str]] = {}
    for family, others in FAMILIES.items():
        for name in map(singular, phrases(others, spellings(family))):
            found[name] = found.get(name, frozenset()) | {family}
    return found


@lru_cache(maxsize=1 << 14)
def families_of(name: str) -> frozenset[str]:
    """Empty if it is no usual name of an allergen."""
    return _families_by_name().get(singular(name), frozenset())


def is_family_name(name: str) -> bool:
    """Whether it is the allergen's own name, as `egg` is, and not that of a food which has it, such as `prawns`."""
    return any(singular(name) in map(singular, spellings(family)[:2]) for family in families_of(name))

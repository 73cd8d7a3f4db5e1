"""Kitchens for the tests of the annealing."""

from math import inf

from tests.solve.kitchens import each
from tests.solve.random_kitchens import FORMS, Size
from xlmenu.kitchen import Rule

MEDIUM = Size((3, 8), (3, 5), inf)
KITCHENS = [*((form, seed) for form in FORMS for seed in range(2)), *(("mixed", seed) for seed in range(12))]
COSTS = {f"main {k}": 1 + k for k in range(12)}
FIVE_DAYS = Rule("five days", each(*COSTS), max=1, per="days", length=5)

from itertools import count, islice
from math import inf

import pytest

from tests.solve.kitchens import brute_force, menu_count, random_kitchen, score
from xlmenu.solve import Options, solve

_KITCHENS = ((seed, random_kitchen(seed, most_days=9 if seed % 3 else 3, per_course=3)) for seed in count())
SMALL = dict(islice(((seed, kitchen) for seed, kitchen in _KITCHENS if 8 <= menu_count(kitchen) <= 1500), 200))


@pytest.mark.parametrize("seed", SMALL)
def test_cost_and_verdict_equal_brute_force(seed):
    kitchen = SMALL[seed]
    changes, cost = brute_force(kitchen)
    plan = solve(kitchen, Options(gap=0))
    if cost == inf:
        assert (plan.status, plan.menu) == ("infeasible", None)
    else:
        assert plan.status == "optimal"
        assert score(kitchen, plan.menu) == (changes, pytest.approx(cost))
        assert plan.bound == pytest.approx(cost, abs=1e-4)

"""A folded program is smaller, and has the same optimum."""

from math import inf

import pytest

from tests.solve.kitchens import mains
from tests.solve.random_kitchens import Size, draw
from xlmenu.kitchen import Bound
from xlmenu.solve.compact.folding import folded
from xlmenu.solve.compact.highs import proven_bound
from xlmenu.solve.compact.in_pulp import load_highs
from xlmenu.solve.compact.program import Program
from xlmenu.solve.compact.solving import exact_model
from xlmenu.solve.problem.instance import Instance


def relaxed(kitchen):
    program = exact_model(Instance(kitchen)).program
    program.variables = [variable._replace(is_integer=False) for variable in program.variables]
    return program


def optimum(program):
    highs, _ = load_highs(program)
    highs.setOptionValue("threads", 1)
    highs.run()
    return proven_bound(highs)


@pytest.mark.parametrize("seed", range(20))
def test_folding_keeps_the_optimum(seed):
    program = relaxed(draw(seed, "mixed", Size((3, 8), (3, 5), inf)))
    assert optimum(folded(program)) == pytest.approx(optimum(program), abs=1e-6)


def test_days_and_meals_that_nothing_tells_apart_share_their_variables():
    program = relaxed(mains(4, ("Lunch", "Dinner"), bounds=(Bound("Protein", 30),)))
    assert (len(program.variables), len(folded(program).variables)) == (4 * 2 * 3, 3)
    assert optimum(folded(program)) == pytest.approx(optimum(program))


def test_whole_numbers_are_never_merged():
    program = exact_model(Instance(mains(2, bounds=(Bound("Protein", 15),)))).program
    assert len(folded(program).variables) == len(program.variables)


def test_rows_that_differ_only_in_their_limit_are_kept_apart():
    program = Program()
    for least in (1, 3):
        cheap, dear = program.continuous("cheap", most=2, cost=1), program.continuous("dear", cost=5)
        program.at_most("enough", {cheap: -1, dear: -1}, -least)
    assert optimum(folded(program)) == pytest.approx(1 + 2 + 5)

from dataclasses import replace

import pytest

from benchmarks.impossible import IMPOSSIBLE
from tests.solve.kitchens import each, example_week, mains, random_kitchen, together
from xlmenu.kitchen import Bound, Meal, Place, Plan, Rule, check
from xlmenu.solve import Options, explain, solve
from xlmenu.solve.explaining.conflicts import narrow
from xlmenu.solve.explaining.cures import find_cures
from xlmenu.solve.explaining.demands import changed, demands_of, under
from xlmenu.solve.explaining.trials import Trials


@pytest.fixture(autouse=True)
def _unhurried(monkeypatch):
    """An explanation is cut short by the clock, which would make these tests depend on the machine."""
    monkeypatch.setattr("xlmenu.solve.explaining.trials._SECONDS_IF_SMALL", 60.0)


def cells(sheet, row):
    return {"place": Place(sheet, row, 1), "min_place": Place(sheet, row, 4), "max_place": Place(sheet, row, 5)}


ONCE = Rule("No main twice", each("beans", "fish", "beef"), max=1, per="plan", **cells("Rules", 2))
NO_BEEF = Rule("No beef", together("beef"), max=0, firm=True, **cells("Rules", 3))


def explained(kitchen):
    plan = solve(kitchen, Options(time_limit=300))
    assert plan.status == "infeasible"
    return explain(plan)


def cures(explanation):
    return [problem.message for problem in explanation.problems if problem.cure]


def test_too_few_dishes_are_counted_and_both_cures_are_given():
    explanation = explained(mains(5, rules=(ONCE,)))
    assert (
        "5 day(s) need 5 servings of Main, and the 3 dish(es) there are can give 3." in explanation.problems[0].message
    )
    assert explanation.problems[0].place == Place("Rules", 2, 5)
    relax, add = cures(explanation)
    assert "change the Max of 'No main twice' (Rules, row 2) from 1 to 2" in relax
    assert "2 × Main" in add
    assert sum(breach.found - breach.limit for breach in explanation.breaches) == 2


def test_a_bound_is_relaxed_no_further_than_needed():
    explanation = explained(mains(2, rules=(ONCE,), bounds=(Bound("Protein", 25, **cells("Bounds", 4)),)))
    assert {problem.place for problem in explanation.problems} == {None, Place("Rules", 2, 5), Place("Bounds", 4, 4)}
    assert "Min of Protein (Bounds, row 4) from 25 to 20" in cures(explanation)[0]
    assert "from 1 to 2" in cures(explanation)[1]


def test_a_window_is_shortened_before_repeats_are_allowed():
    explanation = explained(mains(6, rules=(replace(ONCE, per="days", length=5),)))
    assert "from 5 days to 3 days" in cures(explanation)[0]


def test_an_exclusion_is_named_but_never_relaxed():
    explanation = explained(mains(1, rules=(NO_BEEF,), bounds=(Bound("Protein", 30, **cells("Bounds", 2)),)))
    assert any("not to be relaxed: 'No beef'" in problem.message for problem in explanation.problems)
    (cure,) = cures(explanation)
    assert "from 30 to 20" in cure
    assert list(explanation.nearest.values()) == [("fish",)]


def test_exclusions_that_leave_nothing_have_no_nearest_menu():
    explanation = explained(mains(1, rules=(replace(NO_BEEF, groups=together("beans", "fish", "beef")),)))
    assert (explanation.nearest, cures(explanation)) == (None, [])
    assert "Add dishes" in explanation.problems[-1].message


def test_a_course_without_dishes_is_named():
    meal = Meal("Lunch", ((("Main",),), (("Soup",),)), Place("Meals", 2, 2))
    (problem,) = explained(replace(mains(rules=(ONCE,)), meals=(meal,))).problems
    assert (problem.place, "course Soup" in problem.message) == (meal.place, True)


def test_running_out_of_time_is_told_apart_from_proof():
    explanation = explain(Plan(mains(), "timeout", seconds=30))
    assert "one may still exist" in explanation.problems[0].message
    assert explanation.nearest is None


@pytest.mark.parametrize("seed", range(3000, 3060))
def test_conflicts_are_real_and_minimal_and_cures_work(seed):
    kitchen = replace(random_kitchen(seed, most_days=5, per_course=4), follow=None)
    kitchen = replace(kitchen, bounds=(*kitchen.bounds, Bound("A", 30 * len(kitchen.meals), per="plan average")))

    def possible(demands):
        return solve(under(kitchen, demands), Options(gap=1, solver="HiGHS")).menu is not None

    demands, attempts = demands_of(kitchen), Trials(kitchen)
    if possible(demands):
        assert attempts.attempt(demands, 1)
        return
    conflicts, found = find_cures(attempts, demands, narrow(attempts, demands))
    for conflict in conflicts:
        assert not possible(conflict.demands)
        assert all(possible([d for d in conflict.demands if d is not spared]) for spared in conflict.demands)
    assert found
    for cure in found:
        assert not check(under(kitchen, changed(demands, cure.changes)), cure.menu)


@pytest.mark.parametrize(
    ("edit", "blamed"),
    [
        ("fish at Friday lunch", ["Fish on Friday", "No fish at lunch"]),
        ("calories 1,100", ["Calories (kcal)", "Carbohydrates (g)"]),
        ("starters 7 days apart", ["7 day(s) need 14 servings of Starter", "13 dish(es)"]),
    ],
)
def test_the_example_week_made_impossible(edit, blamed):
    explanation = explained(example_week("Local", IMPOSSIBLE[edit]))
    assert all(name in explanation.problems[0].message for name in blamed)
    assert cures(explanation)
    assert explanation.breaches

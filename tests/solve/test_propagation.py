"""Belief propagation: its messages against sums over every pattern, and the menus that it finds."""

from dataclasses import replace
from itertools import product
from math import inf

import numpy as np
import pytest

from tests.solve.annealing import COSTS, FIVE_DAYS, KITCHENS, MEDIUM
from tests.solve.kitchens import each, mains, together
from tests.solve.random_kitchens import draw
from tests.solve.searches import decomposition_of, run
from xlmenu.kitchen import Bound, Rule, Sitting, evaluate
from xlmenu.solve.compact.solving import solve_compact
from xlmenu.solve.heuristics.propagation.factors import Factors
from xlmenu.solve.heuristics.propagation.features import Features
from xlmenu.solve.heuristics.propagation.kernel.quotas import send_quota
from xlmenu.solve.heuristics.propagation.kernel.spacings import hear_spacings, look_back, send_spacings
from xlmenu.solve.heuristics.propagation.kernel.tables import Beliefs, Stage
from xlmenu.solve.heuristics.propagation.search import Propagation, suits_propagation
from xlmenu.solve.params import Params
from xlmenu.solve.params.portfolio import PortfolioParams
from xlmenu.solve.params.propagation import PropagationParams
from xlmenu.solve.problem.instance import Instance

UNDAMPED = Stage(1.0, reinforcement=0, most_reinforced=0, damping=0, quota_damping=0, most_evidence=50, depth=20)
BEANS, FISH = 0, 1
ANY_LENGTH = Params(portfolio=PortfolioParams(short_plan=0))


def messages_of(kitchen, evidence):
    """`(dates, 2)`, to beans and fish, from rules that each get this evidence."""
    instance = Instance(kitchen)
    features = Features(instance, np.arange(3)[:, None])
    factors = Factors(instance, features)
    spacings, quotas = factors.spacings(), factors.quotas()
    log_odds = np.zeros((instance.days, len(features)))
    log_odds[:, :2] = evidence
    beliefs = Beliefs(np.zeros(log_odds.shape), log_odds, None)
    for date in range(instance.days):
        hear_spacings(spacings, beliefs, date, UNDAMPED)
    look_back(spacings)
    for date in range(instance.days):
        send_spacings(spacings, beliefs, date, 0)
    for quota in range(len(quotas.least)):
        send_quota(quotas, beliefs, quota, UNDAMPED)
    return beliefs.fields[:, :2]


def summed_messages(evidence, keeps):
    patterns = np.array(list(product((0, 1), repeat=evidence.size))).reshape(-1, *evidence.shape)
    patterns = patterns[[keeps(pattern) for pattern in patterns]]
    weights = np.exp((patterns * evidence).sum(axis=(1, 2)))
    return np.log(np.tensordot(weights, patterns, 1) / np.tensordot(weights, 1 - patterns, 1)) - evidence


def apart(length):
    return lambda pattern: (np.diff(np.flatnonzero(pattern[:, BEANS])) >= length).all()


@pytest.mark.parametrize(
    ("rule", "keeps"),
    [
        (Rule("", each("beans"), max=1, per="days", length=2), apart(2)),
        (Rule("", each("beans"), max=1, per="days", length=4), apart(4)),
        (Rule("", each("beans"), max=1, per="plan"), apart(7)),
        (Rule("", each("beans", "fish"), max=3, per="plan"), lambda pattern: (pattern.sum(axis=0) <= 3).all()),
        (Rule("", together("beans", "fish"), max=4, per="plan"), lambda pattern: pattern.sum() <= 4),
        (Rule("", together("fish"), min=3, per="plan"), lambda pattern: pattern[:, FISH].sum() >= 3),
        (Rule("", each("beans", "fish"), min=1, per="plan", count="different"), lambda pattern: pattern.any()),
        (Rule("", each("beans", "fish"), min=2, per="plan", count="different"), lambda p: p.any(axis=0).all()),
        (Rule("", each("beans", "fish"), max=1, per="plan", count="different"), lambda p: not p.any(axis=0).all()),
    ],
)
def test_the_messages_of_one_rule_are_exact(rule, keeps):
    evidence = np.random.default_rng(0).normal(0, 2, (7, 2))
    assert messages_of(mains(7, rules=(rule,)), evidence) == pytest.approx(summed_messages(evidence, keeps), abs=1e-7)


def test_a_wish_presses_no_harder_than_its_penalty():
    kitchen = mains(3, rules=(Rule("", together("fish"), min=1, per="plan", penalty=4),))
    messages = messages_of(kitchen, np.full((3, 2), -20.0))
    assert messages[:, FISH] == pytest.approx(4 / Instance(kitchen).unit)


def improved(kitchen, first_menu, params=ANY_LENGTH):
    """The cost after some runs."""
    decomposition = decomposition_of(kitchen, params)
    monitor = decomposition.monitor
    assert monitor.offer(np.array(first_menu).reshape(kitchen.days, -1)) < inf
    propagation = Propagation(decomposition)
    for _ in range(6):
        propagation.step()
    evaluation = evaluate(kitchen, monitor.instance.servings(monitor.menu))
    assert evaluation.valid
    return evaluation.total_cost


@pytest.mark.parametrize(("days", "excess"), [(13, 0), (35, 3)])
def test_cheap_dishes_return_as_soon_as_they_may(days, excess):
    least = sum(1 + day % 5 for day in range(days))
    assert improved(mains(days, costs=COSTS, rules=(FIVE_DAYS,)), np.arange(days) % 8) <= least + excess


def test_a_closed_day_counts_in_a_window():
    kitchen = mains(12, costs=COSTS, rules=(replace(FIVE_DAYS, length=3),))
    kitchen = replace(kitchen, servings={at: 1 for at in kitchen.servings if at.day % 3})
    assert improved(kitchen, [2, 3, len(COSTS)] * 4) == 4 * (1 + 2)


def test_a_count_at_one_meal_is_not_met_at_the_other():
    fish = Rule("fish", together("fish"), min=2, per="week", meals=frozenset({"Dinner"}))
    kitchen = mains(7, ("Lunch", "Dinner"), rules=(fish,))
    kitchen = replace(kitchen, servings=kitchen.servings | {Sitting(day, "Dinner"): 3 for day in range(1, 8)})
    assert improved(kitchen, [FISH] * 14) == 7 * 1 + 3 * (5 * 1 + 2 * 2)


def test_a_shortlist_of_a_few_days_will_do():
    params = replace(ANY_LENGTH, propagation=PropagationParams(shortlist=6))
    kitchen = mains(13, costs=COSTS, rules=(replace(FIVE_DAYS, length=2),))
    assert improved(kitchen, np.arange(13) % 8, params) == 7 * 1 + 6 * 2


def test_it_stands_aside_where_an_average_binds():
    kitchen = mains(12, bounds=(Bound("Protein", 15, per="plan average"),))
    assert improved(kitchen, [FISH] * 12) == 12 * 2


def test_most_random_kitchens_get_their_optimum_afresh():
    params = replace(ANY_LENGTH, propagation=PropagationParams(fresh_share=1))
    reached = []
    for form, seed in KITCHENS:
        decomposition = decomposition_of(draw(seed, form, MEDIUM), params)
        monitor, (best, _) = decomposition.monitor, run(solve_compact, decomposition.instance, inf)
        has_only_counts = all(each.measure.is_count for each in monitor.instance.linking)
        if best.menu is not None and has_only_counts and suits_propagation(decomposition):
            monitor.menu, monitor.objective = best.menu, best.objective + 1
            propagation = Propagation(decomposition)
            for _ in range(3):
                propagation.step()
            reached.append(monitor.objective < best.objective + 1e-5)
    assert len(reached) > 10
    assert np.mean(reached) > 0.7

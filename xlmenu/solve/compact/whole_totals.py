"""A bound for a short plan under tight averages: each dish is served a whole number of times, on fractions of days.

Column generation knows that days are whole, but may serve a dish two and a half times in the week. Where the averages
decide the cost, that is what it gains most by. Branching on the totals alone is quick, since the order of the days
plays no part in it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from xlmenu.solve import work
from xlmenu.solve.compact.folding import folded
from xlmenu.solve.compact.highs import NO_HEURISTICS, Relaxation, add_cutoff, proven_bound, run_mip
from xlmenu.solve.compact.in_pulp import load_highs
from xlmenu.solve.compact.model import CompactModel
from xlmenu.solve.compact.program import LinearSum, Program
from xlmenu.solve.monitor import Monitor
from xlmenu.solve.problem.arrays import EPSILON
from xlmenu.solve.problem.constraints import Constraint
from xlmenu.solve.problem.subproblem import whole_plan

_PASSES = 3
"""Making the program takes about as long as loading it so many times."""


def rule_out_below(monitor: Monitor, linking: Sequence[Constraint], relaxation: Relaxation, target: float) -> None:
    """Try to prove that no menu is cheaper than `target`. The `relaxation` is that of these linking constraints.

    A target just above the bound leaves few dishes in play, and is ruled out far sooner than the optimum is found.
    """
    params = monitor.params.whole_totals
    in_play = relaxation.reduced_costs <= target - relaxation.bound + EPSILON
    if in_play.sum() > params.most_items or not np.isfinite(relaxation.bound):
        return
    with monitor.method("whole totals"):
        subproblem = whole_plan(monitor.instance, linking)
        model = CompactModel(replace(subproblem, allowed=subproblem.allowed & in_play), exact=False)
        program = _with_whole_totals(model)
        highs, _ = load_highs(folded(program))
        monitor.spend(_PASSES * work.model_loading(len(program.variables), program.entries))

        add_cutoff(highs, target - subproblem.offset)
        limits = {"threads": 1, "mip_max_nodes": params.nodes, "mip_max_improving_sols": 1}
        run_mip(highs, monitor, {**NO_HEURISTICS, **limits})
        monitor.prove(min(target, proven_bound(highs) + subproblem.offset))


def _with_whole_totals(model: CompactModel) -> Program:
    """The model's own program, changed."""
    program, serve = model.program, model.servings.serve
    program.variables = [variable._replace(is_integer=False) for variable in program.variables]
    servings_of = {}
    for item in np.flatnonzero((serve >= 0).any(axis=(0, 1))).tolist():
        servings = serve[..., item][serve[..., item] >= 0].tolist()
        most = sum(program.variables[number].most or 0 for number in servings)
        servings_of[program.integer(f"total{item}", int(most))] = servings

    # Rows that are stated in the whole numbers themselves are shorter, and HiGHS can reason from them.
    program.rows = [row._replace(terms=_in_totals(row.terms, servings_of)) for row in program.rows]
    costs = _in_totals(dict(enumerate(program.costs)), servings_of)
    program.costs = [costs.get(number, 0.0) for number in range(len(program.costs))]
    for total, servings in servings_of.items():
        program.exactly("total", dict.fromkeys(servings, 1.0) | {total: -1.0}, 0)
    return program


def _in_totals(terms: LinearSum, servings_of: Mapping[int, Sequence[int]]) -> LinearSum:
    """With an item's total in place of its servings, wherever those all have one weight."""
    terms = dict(terms)
    for total, servings in servings_of.items():
        if servings[0] in terms and all(terms.get(number) == terms[servings[0]] for number in servings):
            terms[total] = terms[servings[0]]
            for number in servings:
                del terms[number]
    return terms

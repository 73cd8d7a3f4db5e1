"""Planning a kitchen: the general menu first, then each diet as close to it as it can be."""

import logging
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from xlmenu.kitchen import Kitchen, Plan, Progress, Status
from xlmenu.solve.compact.solving import HIGHS, solve_compact, solver_named
from xlmenu.solve.options import OPTIMAL_GAP, Options
from xlmenu.solve.portfolio.incumbent import Incumbent
from xlmenu.solve.portfolio.race import Deadlines, Entrant, Race
from xlmenu.solve.portfolio.strategies import seek_menus, seek_proof
from xlmenu.solve.problem.instance import Instance
from xlmenu.solve.problem.objective import COST, Stage

log = logging.getLogger(__name__)


def solve(kitchen: Kitchen, options: Options | None = None, progress: Callable[[Progress], None] | None = None) -> Plan:
    """The best menus found in time. Ctrl-C ends the search and keeps them."""
    options = options or Options()
    if options.solver:
        options = replace(options, solver=solver_named(options.solver))
    params = options.params.portfolio
    planner = _Planner(options, progress)

    general_share = params.general_shares / (params.general_shares + len(kitchen.diets))
    general = planner.plan(kitchen, None, general_share, options.time_limit)
    # A diet without a menu is worse than a late answer, so this holds even past the time limit.
    least_patience = general_share * options.time_limit
    diets = {}
    for done, diet in enumerate(kitchen.diets if general.menu is not None else ()):
        share = 1 / (len(kitchen.diets) - done)
        own = replace(diet.kitchen, follow=general.menu)
        of_the_rest = min(1.0, params.diet_overrun * share) * planner.seconds_left
        diets[diet.name] = planner.plan(own, diet.name, share, max(of_the_rest, least_patience))
    return replace(general, seconds=planner.seconds, interrupted=planner.interrupted, diets=diets)


class _Planner:
    """Plans one menu after another within one time limit."""

    def __init__(self, options: Options, progress: Callable[[Progress], None] | None) -> None:
        self.interrupted = False
        self._options = options
        self._progress = progress
        self._started = time.monotonic()
        self._diet: str | None = None

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    @property
    def seconds_left(self) -> float:
        return self._options.time_limit - self.seconds

    def plan(self, kitchen: Kitchen, diet: str | None, share: float, patience: float) -> Plan:
        """Take `share` of the time that is left, or up to `patience` seconds while there is no menu."""
        if not kitchen.servings:
            return Plan(kitchen, "optimal", {}, 0.0, goal_bound=0.0 if kitchen.goal else None)
        log.info("Planning %s", "the general menu" if diet is None else f"the diet {diet}")
        self._diet = diet
        now = time.monotonic()
        deadlines = Deadlines(now + share * self.seconds_left, now + patience)
        plan = Plan(kitchen, "timeout")
        try:
            if not self.interrupted:
                plan = self._by_goal(kitchen, deadlines) if kitchen.goal else self._by_cost(kitchen, deadlines)
        except KeyboardInterrupt:
            self.interrupted = True
        return replace(plan, seconds=time.monotonic() - now, interrupted=self.interrupted)

    def _by_cost(self, kitchen: Kitchen, deadlines: Deadlines) -> Plan:
        best = self._race(Incumbent(kitchen, Instance(kitchen, COST)), deadlines, self._show)
        return _plan_of(best, best)

    def _by_goal(self, kitchen: Kitchen, deadlines: Deadlines) -> Plan:
        """First the best total of the goal, then the cheapest menu that reaches it."""
        now = time.monotonic()
        first_end = now + self._options.params.portfolio.goal_share * (deadlines.with_menu - now)
        start = Incumbent(kitchen, Instance(kitchen, Stage(for_goal=True)))
        by_goal = self._race(start, replace(deadlines, with_menu=first_end), self._show)
        if by_goal.evaluation is None:
            return _plan_of(by_goal, by_goal)

        def judged_by_goal(found: Incumbent) -> Incumbent:
            return replace(by_goal, menu=found.menu, evaluation=found.evaluation)

        by_cost = Incumbent(kitchen, by_goal.instance, by_goal.menu, by_goal.evaluation)
        if not self.interrupted and time.monotonic() < deadlines.with_menu:
            log.info("Seeking the cheapest menu that does as well by the goal")
            start = replace(by_cost, instance=Instance(kitchen, Stage(goal_limit=by_goal.value)))
            rest = Deadlines(deadlines.with_menu, deadlines.with_menu)
            by_cost = self._race(start, rest, lambda found: self._show(judged_by_goal(found)))
            judged_by_goal(by_cost).log_contradiction()
        return _plan_of(judged_by_goal(by_cost), by_cost)

    def _race(self, start: Incumbent, deadlines: Deadlines, show: Callable[[Incumbent], None]) -> Incumbent:
        options, params = self._options, self._options.params.portfolio
        worth_a_process = start.instance.size > params.process_size
        if options.solver is None and start.instance.size > params.tiny_size:
            second_core = worth_a_process and options.cores > 1
            entrants = [Entrant("primal", seek_menus), Entrant("dual", seek_proof, second_core)]
        elif options.solver in (None, HIGHS):
            entrants = [Entrant("compact", solve_compact, worth_a_process)]
        else:
            entrants = [Entrant("compact", partial(solve_compact, solver=options.solver), own_process=True)]
            deadlines = Deadlines(deadlines.with_menu, deadlines.with_menu, params.grace_seconds)
        race = Race(start, entrants, options)
        best = race.run(deadlines, show)
        self.interrupted |= race.interrupted
        return best

    def _show(self, best: Incumbent) -> None:
        if self._progress:
            cost = None if best.evaluation is None else best.evaluation.cost_per_person
            self._progress(Progress(self.seconds, cost, best.gap, self._diet))


def _plan_of(first: Incumbent, by_cost: Incumbent) -> Plan:
    """From one menu as two stages judge it. Without a goal they are the same."""
    kitchen, evaluation = first.kitchen, first.evaluation
    proven = first.proven(OPTIMAL_GAP) and by_cost.proven(OPTIMAL_GAP)
    goal_bound = None
    if kitchen.goal and first.bound is not None:
        goal_bound = -first.bound if kitchen.goal.most else first.bound
    cost_bound = None if by_cost.instance.stage.for_goal else by_cost.bound
    if evaluation is None:
        return Plan(kitchen, "infeasible" if proven else "timeout", bound=cost_bound, goal_bound=goal_bound)
    status: Status = "optimal" if proven else "feasible"
    return Plan(
        kitchen, status, evaluation.menu, cost_bound, evaluation.breaches, first.fewest_changes, goal_bound=goal_bound
    )

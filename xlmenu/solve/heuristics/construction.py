"""A first menu: dive at the root, put the days in order, and repair what is left."""

import numpy as np

from xlmenu.solve.heuristics.beam.planner import BeamPlanner
from xlmenu.solve.heuristics.diving import dive
from xlmenu.solve.heuristics.in_place import InPlace
from xlmenu.solve.heuristics.lns.draft import DraftMenu
from xlmenu.solve.heuristics.lns.repair import repair
from xlmenu.solve.heuristics.lns.replanning import Replanner
from xlmenu.solve.heuristics.sequencing.load import clashing_days, faulty_days
from xlmenu.solve.problem.arrays import Ints


class Construction:
    """What it learns of the instance on the way steers the search that follows."""

    def __init__(self, replanner: Replanner, draft: DraftMenu, quick_tries: int) -> None:
        self.scarce = False
        """Valid days are so few that a plain dive gave no menu."""
        self.tangled = False
        """The order of the days matters so much that planning them in place does better than a draft."""
        self._replanner = replanner
        self._decomposition = replanner.decomposition
        self._draft = draft
        self._monitor = monitor = replanner.monitor
        self._params = monitor.params.construction
        self._quick_tries = quick_tries
        self._tries = 0
        self.in_place = InPlace(replanner, draft)

    def attempt(self, *, brief: bool = False) -> None:
        """One try. It may fail, and the next then takes more care. A `brief` one spends little on repair."""
        monitor, draft, repairs = self._monitor, self._draft, self._monitor.params.repair
        if monitor.instance.has_windows and monitor.instance.follows:
            self.tangled = True
            repair(self._replanner, self.in_place.first_menu(), repairs.later_tries)
            if monitor.menu is not None:
                return

        beams_turn = self._tries >= self._quick_tries and (self._tries - self._quick_tries) % 2 == 0
        self._tries += 1
        if beams_turn and self._replanner.has_beam:
            draft.by_beam()
            draft.make_valid()
            return
        draft.start_from(self._whole_days(), self._params.swap_patience)
        menu = self._plan_in_place() if monitor.instance.has_windows and self._far_from_valid() else draft.menu
        if monitor.menu is None:
            repair(self._replanner, menu, repairs.later_tries if brief else repairs.tries, is_draft=not self.tangled)

    def _far_from_valid(self) -> bool:
        monitor, params, draft = self._monitor, self._params, self._draft
        days = monitor.instance.days
        if draft.faults > params.faulty_share * days:
            return True
        return draft.faults > 1 and len(clashing_days(draft.menu, monitor)) > params.clashing_share * days

    def _whole_days(self) -> Ints:
        """From a root master that is far from its best. Some dates may be left blank."""
        monitor, params, root = self._monitor, self._params, self._decomposition.root
        instance = monitor.instance
        menu = blank = instance.blank_menu()
        if self._decomposition.improve_root(params.search).feasible and self._tries == 1:
            menu = dive(root, blank, np.inf, params.dive)
        if menu is blank or len(instance.unplanned(menu)):
            # A hasty dive uses up the dishes that the last days need.
            self.scarce = True
            menu = dive(root, blank, np.inf, params.reserve_dive)
        if len(instance.unplanned(menu)) and self._replanner.has_beam and params.hasty_beams:
            beam = BeamPlanner(root, self._decomposition.linking, np.inf, monitor.params.beam.hasty)
            for _ in range(params.hasty_beams):
                if not len(instance.unplanned(menu := beam.plan(menu, np.inf))):
                    break
        return menu

    def _plan_in_place(self) -> Ints:
        """A menu that is planned in place, or the draft if that has fewer faults."""
        monitor, params, draft = self._monitor, self._params, self._draft
        menu = self.in_place.first_menu()
        faults = len(faulty_days(menu, monitor))
        self.tangled = faults * params.tangled_ratio <= draft.faults
        return menu if faults < draft.faults else draft.menu

"""The two lanes of the default method: one hunts for menus, the other for proof."""

from xlmenu.solve.days.bound import Prover
from xlmenu.solve.days.improve import Improver
from xlmenu.solve.days.pool import Pool
from xlmenu.solve.days.workshop import Workshop
from xlmenu.solve.frame import frame
from xlmenu.solve.highs import Loaded
from xlmenu.solve.lane import Lane
from xlmenu.solve.model import Model
from xlmenu.solve.plain import solve_plain

# Sizes of models, in dishes times sittings.
TINY = 60
"""Up to here, the plain model alone is quickest."""
_SMALL_TOTALS = 250
SMALL_PLAN = 2500
"""Up to here, branching on the PuLP model may close the last of the gap."""
_LARGE_PLAN = 20_000
"""Beyond this, even the plain model's relaxation takes too long."""


def hunt(lane: Lane) -> None:
    improver = Improver(Workshop(lane, seed=0))
    while not lane.settled:
        improver.step()


def prove(lane: Lane) -> None:
    """Work on the bound while that pays, and look for menus in between."""
    task, size = lane.task, lane.task.allowed.sum()
    if task.change_price and size <= _LARGE_PLAN:
        # A menu to follow tells the days apart, and leaves the plain model little to search.
        solve_plain(lane)
        return
    shop = Workshop(lane, seed=1)
    prover, improver = Prover(shop.root), Improver(shop, hasty_tries=1)
    while not prover.done and lane.work < 2.0:
        prover.step()
    if shop.root.frame.allowed.sum() <= _SMALL_TOTALS:
        lane.prove(
            Loaded(Model(shop.root.frame), lane).solve(on_bound=lane.prove, options={"mip_max_nodes": 200}).bound
        )

    in_place = task.has_windows and size <= _LARGE_PLAN
    proving, improving = lane.work / 4, 0.0
    while not lane.settled:
        before, gap = lane.work, lane.objective - lane.bound
        if proving > improving:
            improver.step()
            improving += lane.work - before
            continue
        if not prover.done and (lane.menu is None or prover.value - lane.bound > gap / 10):
            bound = lane.bound
            prover.step()
            proving += (lane.work - before) * (lane.bound == bound)
        elif size <= SMALL_PLAN or (lane.menu is None and improving > 4):
            solve_plain(lane)
            return
        elif in_place and improver.tangled:
            # Summing the windows loses much of the bound when they are hard to meet.
            lane.prove(Loaded(Model(frame(task, task.spans)), lane, integer=False).relaxation().bound)
            in_place = False
        proving += (lane.work - before) / 2 + 0.1


def hunt_briefly(lane: Lane) -> None:
    """A good menu, with no word on how good."""
    improver = Improver(Workshop(lane, seed=0))
    while not lane.settled and (lane.menu is None or lane.work < 0.02 * lane.task.days):
        improver.step()


def decide(lane: Lane, pool: Pool | None = None) -> None:
    """Any menu, or proof that there is none. The pool may hold days from kitchens with the same dishes and meals."""
    size = lane.task.allowed.sum()
    if size > TINY:
        shop = Workshop(lane, seed=0, pool=pool)
        prover, improver = Prover(shop.root), Improver(shop)
        while size > SMALL_PLAN or lane.work < 0.5 or shop.root.master.solve().stand_ins > 1e-6:
            if shop.root.improve(lane.task.days, patience=2).stand_ins > 1e-6 and not prover.done:
                prover.step()
            else:
                improver.step()
            if lane.menu is not None:
                return
    solve_plain(lane)

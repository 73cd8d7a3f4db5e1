"""The two lanes of the default method: one hunts for menus, the other for proof."""

from xlmenu.solve.days.bound import Prover
from xlmenu.solve.days.improve import Improver
from xlmenu.solve.days.workshop import Workshop
from xlmenu.solve.highs import Loaded
from xlmenu.solve.lane import Lane
from xlmenu.solve.model import Model
from xlmenu.solve.plain import solve_plain
from xlmenu.solve.relax import summed, tiled

SMALL = 2500
"""With up to this many dishes times sittings, branching on a PuLP model may close the last of the gap."""


def hunt(lane: Lane) -> None:
    shop = Workshop(lane, seed=0)
    improver = Improver(shop, shop.root(tiled(lane.task.spans)))
    lane.moves = improver.moves
    while not lane.settled:
        improver.step()


def prove(lane: Lane) -> None:
    task, shop = lane.task, Workshop(lane, seed=1)
    root = shop.root(summed(task.spans))
    prover = Prover(root)
    while not (prover.done or prover.slow):
        prover.step()
    if root.frame.allowed.sum() <= SMALL / 10 and not lane.settled:
        lane.prove(Loaded(Model(root.frame), lane).solve(on_bound=lane.prove, mip_max_nodes=200).bound)

    improver = Improver(shop, shop.root(tiled(task.spans)))
    proving, improving = lane.work, 0.0
    while not lane.settled:
        before = lane.work
        if not prover.done and proving < improving and prover.matters():
            prover.step()
            proving += lane.work - before
        elif improving > 0.15 * task.days and (task.allowed.sum() <= SMALL or task.change_price or lane.menu is None):
            solve_plain(lane)
            return
        else:
            improver.step()
            improving += lane.work - before

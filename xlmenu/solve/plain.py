"""The plain model: one variable for each dish at each sitting, on any solver that PuLP has."""

from pathlib import Path

import numpy as np
import pulp

from xlmenu.kitchen import BookError, Kitchen
from xlmenu.language import tr
from xlmenu.solve.frame import frame
from xlmenu.solve.highs import Loaded
from xlmenu.solve.lane import Lane
from xlmenu.solve.model import Model
from xlmenu.solve.task import Task
from xlmenu.solve.versions import solve_with

HIGHS = "HiGHS"


def plain_model(task: Task, scale: float = 1.0) -> Model:
    return Model(frame(task, task.spans, apart=True), scale=scale)


def solver_named(name: str) -> str:
    """PuLP's spelling of an installed solver."""
    if name.casefold() == HIGHS.casefold():
        return HIGHS
    installed: list[str] = pulp.listSolvers(onlyAvailable=True)
    for known in installed:
        if known.casefold() == name.casefold():
            return known
    message = tr("No solver called '{name}' is installed. Choose from: {names}.", name=name, names=", ".join(installed))
    raise BookError(message)


def solve_plain(lane: Lane, solver: str = HIGHS) -> None:
    model = plain_model(lane.task)
    if solver == HIGHS:
        result = Loaded(model, lane).solve(start=lane.menu, on_days=lane.offer, on_bound=lane.prove)
        if result.values is not None:
            lane.offer(model.days(result.values))
        lane.prove(result.bound)
        return
    seconds = max(1, round(lane.seconds_left))
    found, ended, bound = solve_with(model.problem, pulp.getSolver(solver, msg=False, timeLimit=seconds))
    objective = np.inf
    if found:
        objective = lane.offer(model.days(np.array([variable.varValue or 0.0 for variable in model.variables])))
    if bound is None and hasattr(scip := getattr(model.problem, "solverModel", None), "getDualbound"):
        bound = scip.getDualbound()  # type: ignore[union-attr]
    if bound is not None and abs(bound) < 1e19:
        lane.prove(bound + model.frame.offset)
    # Some solvers report "infeasible" for a search that the clock ended.
    elif ended and lane.seconds_left > 0.5 and found == np.isfinite(objective):
        lane.prove(objective)


def export_model(kitchen: Kitchen, path: Path | str) -> None:
    """Write the plain model of the general menu as LP or MPS, by the file's ending."""
    ending = Path(path).suffix.casefold()
    if ending not in (".lp", ".mps"):
        raise BookError(tr("The model file {path} needs a name that ends in .lp or .mps.", path=path))
    task = Task(kitchen)
    problem = plain_model(task, scale=task.unit).problem
    try:
        (problem.writeLP if ending == ".lp" else problem.writeMPS)(str(path))
    except (OSError, pulp.PulpError) as error:
        raise BookError(
            tr("The model could not be written to {path}: {cause}.", path=path, cause=getattr(error, "strerror", error))
        ) from error

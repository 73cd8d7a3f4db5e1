"""Why there is no menu, and what would give one."""

from xlmenu.kitchen import Explanation, Plan, Problem
from xlmenu.language import tr


def explain(plan: Plan) -> Explanation:
    if plan.status == "infeasible":
        return Explanation((Problem("error", tr("No menu can keep all the rules and bounds.")),))
    return Explanation((Problem("error", tr("No menu was found in time.")),))

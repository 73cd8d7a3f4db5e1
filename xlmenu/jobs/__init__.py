"""The functions that join the stages. Each reads a book, does its job, writes the sheets and returns an outcome.

Bad input comes back as an outcome. Only a book that cannot be read or written at all raises `BookError`.
"""

from xlmenu.jobs.checking import check_menu
from xlmenu.jobs.comparing import compare
from xlmenu.jobs.costing import rule_costs
from xlmenu.jobs.optimizing import optimize
from xlmenu.jobs.request import Request
from xlmenu.report.outcome import Outcome

__all__ = ["Outcome", "Request", "check_menu", "compare", "optimize", "rule_costs"]

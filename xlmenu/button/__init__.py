"""What the buttons call. Books in use name these functions, so none can ever be renamed or removed."""

from xlmenu.button.press import press

__all__ = ["check_menu", "compare", "optimize", "rule_costs"]


def optimize() -> None:
    press("optimize")


def compare() -> None:
    press("compare")


def check_menu() -> None:
    press("check_menu")


def rule_costs() -> None:
    press("rule_costs")

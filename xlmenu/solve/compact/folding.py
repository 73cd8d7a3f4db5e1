"""Folding a program: its interchangeable rows are added up, and its interchangeable continuous variables merged.

A dessert at five meals that no rule tells apart then takes one variable and not five. The classes are found by colour
refinement: Grohe, Kersting, Mladenov and Selman, "Dimension reduction via colour refinement" (2014).
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable

from xlmenu.solve.compact.program import Program, combined


def folded(program: Program) -> Program:
    """A smaller program with the same optimum."""
    variable_colours, row_colours = _colours(program)
    result = Program()
    merged = {}
    for first, *others in _classes(variable_colours):
        variable, times, cost = program.variables[first], 1 + len(others), program.costs[first]
        most = None if variable.most is None else times * variable.most
        if variable.is_integer:
            merged[first] = result.integer(variable.name, int(most or 0), cost)
        else:
            merged[first] = result.continuous("merged", least=times * variable.least, most=most, cost=cost)
    for numbers in _classes(row_colours):
        rows = [program.rows[number] for number in numbers]
        # In this sum all variables of a class have the same weight, so the first stands for their total.
        total = combined((1, row.terms) for row in rows)
        terms = {merged[number]: weight for number, weight in total.items() if number in merged}
        add = result.exactly if rows[0].is_equation else result.at_most
        add("sum", terms, sum(row.limit for row in rows))
    return result


def _colours(program: Program) -> tuple[list[int], list[int]]:
    """Of the variables and of the rows. Two of a colour have the same weights in, or on, each colour of the others."""
    of_rows = [list(row.terms.items()) for row in program.rows]
    of_variables: list[list[tuple[int, float]]] = [[] for _ in program.variables]
    for row, terms in enumerate(of_rows):
        for variable, weight in terms:
            of_variables[variable].append((row, weight))

    row_colours = _numbered((row.limit, row.is_equation) for row in program.rows)
    variable_colours = _numbered(
        number if variable.is_integer else (variable.least, variable.most, cost)
        for number, (variable, cost) in enumerate(zip(program.variables, program.costs, strict=True))
    )
    while True:
        row_colours = _refined(row_colours, of_rows, variable_colours)
        finer = _refined(variable_colours, of_variables, row_colours)
        if finer == variable_colours:
            return variable_colours, row_colours
        variable_colours = finer


def _refined(colours: list[int], entries: list[list[tuple[int, float]]], other_colours: list[int]) -> list[int]:
    return _numbered(
        (colour, *sorted((other_colours[other], weight) for other, weight in own))
        for colour, own in zip(colours, entries, strict=True)
    )


def _numbered(keys: Iterable[Hashable]) -> list[int]:
    """In order of first appearance."""
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]


def _classes(colours: list[int]) -> list[list[int]]:
    members = defaultdict(list)
    for number, colour in enumerate(colours):
        members[colour].append(number)
    return list(members.values())

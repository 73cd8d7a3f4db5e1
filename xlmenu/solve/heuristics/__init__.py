"""From the master's fractions of days to whole menus, and on to cheaper ones. Nothing here bears on a bound.

`diving.py` and `beam/` choose whole days. `sequencing/` puts them in an order that keeps the weeks and windows, and
where no order will do, `in_place.py` plans each day on its date, by `annealing/`. `lns/` plans parts of a menu again,
and `construction.py` puts these together for a first menu. `search.py` is the loop over them all.
"""

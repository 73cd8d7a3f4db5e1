"""Simulated annealing of the whole menu, dish by dish, under an augmented Lagrangian.

Sliding windows tie the days to each other, so that whole days seldom fit together. Here every limit, those within a day
too, is a *row* that may be broken for a *charge* (`rows.py`), and a menu's *energy* is its cost plus these charges. A
step weighs every change and swap of one role on all dates at once (`neighbourhood.py`), and makes those that lower the
energy by more than some noise (`moves.py`). As the noise falls and the charges steepen (`search.py`), the menu settles
on a valid one. `totals.py` and `counts.py` say what a dish adds to the rows, and `state.py` holds the menu.

Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing" (1983); Bertsekas, "Constrained optimization and
Lagrange multiplier methods" (1982).
"""

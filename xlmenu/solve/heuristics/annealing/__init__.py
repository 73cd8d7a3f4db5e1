"""Simulated annealing of the whole menu, a day at a time, under an augmented Lagrangian.

Sliding windows tie the days to each other, so that ready days seldom fit together. Here each limit that links days is
a *row* that may be broken for a *charge*, and a menu's *energy* is its cost plus these charges. Each round visits every
date, and looks for another valid day for it that lowers the energy, or raises it by less than some noise. As the noise
falls and the charges steepen (`search.py`), the menu settles on one that breaks no row.

`state.py`, `terms.py` and `counts.py` put an instance into flat tables, and `kernel/` works on those, compiled.

Kirkpatrick, Gelatt and Vecchi, "Optimization by simulated annealing" (1983); Bertsekas, "Constrained optimization and
Lagrange multiplier methods" (1982).
"""

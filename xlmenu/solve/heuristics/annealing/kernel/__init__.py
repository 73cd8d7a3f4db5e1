"""The annealing's inner loops, which Numba compiles. From the bottom up:

- `tables.py`: the data.
- `charges.py`: what a row charges, and how its multiplier moves.
- `serving.py`: putting a dish into a place, and taking it out.
- `walk.py`: the search for a better day on one date.
- `rounds.py`: the loop over rounds and dates, and the one way in.

They allocate nothing, and compiled they check no index. With `NUMBA_DISABLE_JIT=1` they run as plain Python, which is
how to debug them.
"""

import atexit
import threading
from collections.abc import Callable

_LOADING = threading.Lock()
# A search's thread is not waited for. But what it compiles must reach the disk, or every run would start again.
atexit.register(_LOADING.acquire)


def load_kernel() -> Callable[..., None]:
    """`rounds.anneal`. Numba takes a moment to load, and many books are planned without it."""
    with _LOADING:
        from xlmenu.solve.heuristics.annealing.kernel.rounds import anneal
    return anneal

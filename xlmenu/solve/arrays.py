"""Names for the arrays of the solver.

Days and meals count from 0 here. Dishes are numbered, and every array over dishes has one entry more, for the
empty seat.
"""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating]
Ints = NDArray[np.integer]
Flags = NDArray[np.bool_]

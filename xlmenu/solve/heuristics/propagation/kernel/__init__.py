"""The inner loops of belief propagation, which Numba compiles. From the bottom up:

- `tables.py`: the data.
- `shortlists.py`: the days that matter on each date, and their shares.
- `spacings.py` and `quotas.py`: the messages of the two kinds of rule.
- `sweeps.py`: the loop over the dates, and the one way in.
"""

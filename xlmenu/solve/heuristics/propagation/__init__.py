"""Belief propagation over listed days, for a long plan whose cheap dishes compete for the dates.

Each date gives every listed day a share, which falls off exponentially with its cost. The rules between days then tell
each date how welcome each dish is there, given what all the other dates want; the shares follow, and so on. Unlike
one price for a dish, such a message knows that serving it today rules out tomorrow. *Reinforcement* slowly adds each
date's own leanings to what it hears, until each has settled on one day. Braunstein and Zecchina, "Learning by message
passing in networks of discrete synapses" (2006).

- `listing.py`: the days.
- `features.py`: each of them as a set of features.
- `factors.py`: the rules between days, as limits on those features.
- `kernel/`: the messages.
- `run.py`: one run, until the dates have settled.
- `search.py`: runs afresh, and near the best menu.
"""

"""Planning every day on its date, by the augmented Lagrangian method, one whole valid day at a time.

Long sliding windows tie days to their dates, which makes the master LP large and slow. Here each date in turn takes
the day that is cheapest for it, given a multiplier on each linking row and a quadratic term for crowding it.
Multipliers rise where a row is broken and fall where it has room; the quadratic term grows until nothing is broken.
Bertsekas, "Constrained optimization and Lagrange multiplier methods" (1982).
"""

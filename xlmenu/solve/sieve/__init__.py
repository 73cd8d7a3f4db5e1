"""Listing every valid day below a price: branch and bound on many half-filled days at once."""

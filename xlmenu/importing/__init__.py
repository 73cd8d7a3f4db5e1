"""Nutrients from a food table, and prices from a supplier's list, typed into the Ingredients sheet."""

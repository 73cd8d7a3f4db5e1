"""Builds the workbooks that have buttons: `python -m macro`."""

"""The workbook's schema, and the way from grids of cells to a kitchen."""

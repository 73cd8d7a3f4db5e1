"""Files and live Excel: grids of cells come out, output sheets go in."""

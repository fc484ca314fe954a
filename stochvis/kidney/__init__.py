"""Kidney exchange: pools, their generators, clearing, and the crossmatch experiment of Section 7."""

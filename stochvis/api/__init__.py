"""The public functions, their results, and how a notebook shows them. The commands print the same results."""

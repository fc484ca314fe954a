"""A run by group: a block for each group of vertices, and a band for the edges between two blocks."""

"""The check that a reading accounts for each line and each column, be it of a graph, a pool or sets."""

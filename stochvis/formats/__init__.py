"""Bytes in, and a graph, pool, set system or saved run out. ``read`` tells which."""

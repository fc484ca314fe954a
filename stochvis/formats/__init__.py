"""Bytes in, a graph or pool or set system out; writers; scenarios."""

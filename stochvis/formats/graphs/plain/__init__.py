"""Formats of graphs that only the shape of their rows tells apart."""

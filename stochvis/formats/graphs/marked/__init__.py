"""Formats of graphs whose files say what they are."""

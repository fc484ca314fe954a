"""Formats of set systems."""

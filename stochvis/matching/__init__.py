"""Graphs, maximum matchings, the oracle, the strategies and the estimates."""

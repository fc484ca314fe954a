"""Plotly charts, each with the computed sentence that says what to see in it."""

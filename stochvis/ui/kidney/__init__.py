"""The Kidney exchange page's own parts."""

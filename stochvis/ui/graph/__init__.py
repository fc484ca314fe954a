"""The Graph page's own parts."""

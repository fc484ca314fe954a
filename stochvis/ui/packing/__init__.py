"""The Set packing page's own parts."""

"""The best that anyone could do within a budget, worked out exactly on small graphs."""

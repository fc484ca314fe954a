"""A file for each graph format, named after it."""

"""A file for each graph format, and what their readers share."""

"""A file for each format of kidney pools, and the lists of crossmatches."""

"""Everyone is a couple: Algorithm 1, run on a graph whose vertices are the students."""

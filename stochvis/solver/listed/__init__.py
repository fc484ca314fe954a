"""For a program with every column written out. Saved runs replay through its ties, so they must not change."""

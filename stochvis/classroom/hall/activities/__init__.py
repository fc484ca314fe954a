"""The three things that a class can do. None of them knows of sockets or files."""

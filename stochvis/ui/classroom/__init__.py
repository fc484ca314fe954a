"""The Classroom page's own parts."""

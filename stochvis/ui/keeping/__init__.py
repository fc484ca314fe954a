"""Keeping a visitor's work in their browser, and their screen in its address bar."""

"""Lessons, the game and the exercises. Like ``view``, it makes scenes and imports no Streamlit."""

"""Scenes, narration, style, charts and exports. Nothing here imports Streamlit."""

"""The Streamlit side: the page shell, each visitor's state, controls, and the stage as a component."""

"""Serving live classes: pages and sockets of their own, beside Streamlit's. A phone has no Streamlit session."""

"""What one visitor has made and chosen, how a browser keeps it, and its addresses. It imports no Streamlit."""

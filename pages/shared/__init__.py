"""Streamlit helpers and the parts that pages are built from."""

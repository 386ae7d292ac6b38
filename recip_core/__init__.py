"""Reciprocity in directed networks."""

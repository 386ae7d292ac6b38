"""The dashboard: one thin script a page, with what they share under `shared`."""

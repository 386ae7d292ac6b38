"""The compiled inner loops. `state` describes their data and is the only module here free of numba."""

"""The command line: a thin shell over the package's functions."""

from recip_core.cli.arguments import main

__all__ = ["main"]

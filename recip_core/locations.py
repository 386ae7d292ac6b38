"""Where the dashboard's files lie, in a checkout and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = _PACKAGE / "_dashboard"

DASHBOARD = _INSTALLED if (_INSTALLED / "app.py").exists() else _PACKAGE.parent
SAMPLE_NETWORKS = DASHBOARD / "sample_networks"

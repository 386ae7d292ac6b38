import pytest


@pytest.fixture(autouse=True)
def no_real_cache_or_host(monkeypatch, tmp_path_factory):
    """No test may touch the user's cache, or reach the host that publishes the paper's networks."""
    nowhere = tmp_path_factory.getbasetemp() / "nowhere"
    monkeypatch.setenv("RECIPROCITY_CACHE", str(nowhere / "cache"))
    monkeypatch.setenv("RECIPROCITY_PAPER_SOURCE", str(nowhere / "source"))

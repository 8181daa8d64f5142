import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")

os.environ["GOSTFMT_LANG"] = "en"


@pytest.fixture
def in_tmp_path(tmp_path, monkeypatch):
    """Run in an empty folder, away from any gostfmt.toml."""
    monkeypatch.chdir(tmp_path)
    return tmp_path

import pytest

from tests.cli.running import AXIS


@pytest.fixture
def axis(tmp_path, monkeypatch):
    """A sound design in the working folder, by its name."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    (tmp_path / "axis.toml").write_text(AXIS)
    return "axis.toml"

import os

import pytest

from guideway.support.errors import InputError
from guideway.support.files import save_bytes

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links, pipes and permissions")


@pytest.fixture
def old(tmp_path):
    (tmp_path / "axis.toml").write_bytes(b"old")
    return tmp_path / "axis.toml"


@posix_only
def test_saving_through_a_link_changes_the_file_behind_it(old):
    link = old.with_name("link.toml")
    link.symlink_to(old.name)
    save_bytes(link, b"new")
    assert (link.is_symlink(), old.read_bytes()) == (True, b"new")


@posix_only
@pytest.mark.parametrize("mode", [0o600, 0o664], ids=oct)
def test_a_replaced_file_keeps_its_permissions(old, mode):
    old.chmod(mode)
    save_bytes(old, b"new")
    assert old.stat().st_mode & 0o777 == mode


def test_a_read_only_file_is_left_alone(old, monkeypatch):
    # Root may write to any file, so permissions alone would not do.
    monkeypatch.setattr(os, "access", lambda *_: False)
    with pytest.raises(InputError, match=r"axis\.toml: cannot be written: it is read-only"):
        save_bytes(old, b"new")
    assert old.read_bytes() == b"old"


@posix_only
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        save_bytes(pipe, b"new")
        assert (pipe.is_fifo(), reader.read()) == (True, b"new")


@posix_only
def test_the_longest_name_can_be_saved(tmp_path):
    save_bytes(path := tmp_path / ("n" * 255), b"new")
    assert path.read_bytes() == b"new"

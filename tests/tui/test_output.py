import errno
import os

import pytest


@pytest.mark.skipif(os.name != "posix", reason="needs the Unix driver")
def test_writing_to_a_terminal_that_has_gone_is_no_error(monkeypatch):
    from guideway.tui.terminal import _Output

    def gone(_descriptor, _data):
        raise OSError(errno.EIO, os.strerror(errno.EIO))

    with monkeypatch.context() as patch:
        patch.setattr(os, "write", gone)
        written = _Output().write("text")
    assert written == 4

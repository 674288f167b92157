from types import SimpleNamespace

import pytest

from guideway.cli import chat


@pytest.mark.parametrize(
    ("encoding", "term", "front_end"),
    [("UTF-8", "xterm", "screen"), ("latin-1", "xterm", "plain"), ("utf-8", "dumb", "plain")],
)
def test_a_terminal_that_cannot_draw_lines_gets_the_plain_chat(monkeypatch, encoding, term, front_end):
    terminal = SimpleNamespace(isatty=lambda: True, encoding=encoding)
    monkeypatch.setattr(chat, "sys", SimpleNamespace(stdin=terminal, stdout=terminal))
    monkeypatch.setenv("TERM", term)
    monkeypatch.setattr("gc.set_threshold", lambda *_: None)
    monkeypatch.setattr("guideway.cli.plain.run_plain", lambda _: "plain")
    monkeypatch.setattr("guideway.tui.app.run_chat", lambda _: "screen")
    assert chat.start_chat() == front_end

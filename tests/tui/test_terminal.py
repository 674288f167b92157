"""Both front ends in a process of their own, on a terminal that the test holds the other end of."""

import os
import re
import select
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from tests.tui.driving import CODE

pty = pytest.importorskip("pty")

PROGRAM = """
import fcntl, sys, termios
from guideway.cli.plain import run_plain
from guideway.tui.app import run_chat
from tests.tui.driving import Script

fcntl.ioctl(0, termios.TIOCSCTTY)
script = Script()
status = {front_end}(script)
print(ascii((status, script.closed, script.heard)), file=sys.stderr)
"""


class Terminal:
    def __init__(self, front_end, **environment):
        self.end, other = pty.openpty()
        self.shown = b""
        self.process = subprocess.Popen(
            [sys.executable, "-c", PROGRAM.format(front_end=front_end)],
            stdin=other,
            stdout=other,
            stderr=subprocess.PIPE,
            cwd=Path(__file__).parents[2],
            env=os.environ | {"TERM": "xterm-256color", "COLUMNS": "80", "LINES": "24"} | environment,
            start_new_session=True,
        )
        os.close(other)

    def type(self, keys, until):
        start = len(self.shown)
        os.write(self.end, keys)
        while until not in self.shown[start:]:
            assert select.select([self.end], [], [], 30)[0], self.shown[-2000:]
            self.shown += os.read(self.end, 65536)

    def outcome(self):
        """The status, whether the dialogue was closed, and what it heard. A traceback would show here."""
        with suppress(OSError):
            while select.select([self.end], [], [], 30)[0] and (more := os.read(self.end, 65536)):
                self.shown += more
        return self.process.communicate(timeout=30)[1].decode().strip()


@pytest.fixture
def terminal():
    opened = []

    def start(front_end="run_chat", **environment):
        opened.append(Terminal(front_end, **environment))
        opened[-1].type(b"", until=b"How many rails?" if front_end == "run_chat" else b"\n> ")
        return opened[-1]

    yield start
    for one in opened:
        one.process.kill()
        one.process.wait()


def test_quitting_leaves_the_order_code_on_the_normal_screen(terminal):
    chat = terminal(NO_COLOR="1", COLORTERM="truecolor")
    chat.type(b"\x1b2", until=b"Heard 2 rails")
    chat.type(b"a\xff\r", until=b"Heard a")
    os.write(chat.end, b"\x03")
    assert chat.outcome() == ascii((0, True, ["2 rails", "a\ufffd"]))
    assert chat.shown.rpartition(b"\x1b[?1049l")[2].endswith(f"Order code: {CODE}\r\n".encode())
    assert all(len(set(rgb)) == 1 for rgb in re.findall(rb"[34]8;2;(\d+);(\d+);(\d+)", chat.shown))


def test_the_chat_runs_where_textual_has_moved_its_private_names(terminal, monkeypatch):
    moved = "import textual.app, textual.drivers.linux_driver, textual._ansi_sequences as old\n"
    monkeypatch.setitem(globals(), "PROGRAM", f"{moved}del old.ANSI_SEQUENCES_KEYS\n{PROGRAM}")
    chat = terminal()
    chat.type(b"25 kg\r", until=b"Heard 25 kg")
    os.write(chat.end, b"\x11")
    assert chat.outcome() == ascii((0, True, ["25 kg"]))


def test_a_latin_1_terminal_is_read_and_written_in_latin_1(terminal):
    chat = terminal(PYTHONIOENCODING="latin-1")
    chat.type(b"60 \xb0C\r", until=b"Heard 60 \xb0C")
    chat.process.send_signal(signal.SIGTERM)
    assert chat.outcome() == ascii((0, False, ["60 °C"]))
    assert b"\xe2" not in chat.shown
    assert b"\\u" not in chat.shown


def test_a_closed_terminal_ends_the_chat_and_leaves_the_interview_open(terminal):
    chat = terminal()
    chat.type(b"25 kg\r", until=b"Heard 25 kg")
    os.close(chat.end)
    assert chat.outcome() == ascii((0, False, ["25 kg"]))


def test_the_plain_chat_has_history_and_completion_on_a_terminal(terminal):
    pytest.importorskip("readline")
    chat = terminal("run_plain", INPUTRC=os.devnull)
    chat.type(b"/sa\t\r", until=b"\n> ")
    chat.type(b"\x1b[A\r", until=b"\n> ")
    os.write(chat.end, b"\x04")
    assert chat.outcome() == ascii((0, True, ["/save", "/save"]))

"""Start-up: the first screen, and one command in a fresh process."""

import os
import pty
import select
import subprocess
import sys
import termios
import time
from functools import partial

from tests.benchmarks.measuring import (
    EXAMPLES,
    GUIDEWAY,
    LARGEST_EXAMPLE,
    guideway,
    interleaved,
    python,
    ratio,
)

QUESTION = "What kind of machine is it for?"
MINIMAL_APP = f"""
from textual.app import App
from textual.widgets import Static

class Minimal(App):
    def compose(self):
        yield Static({QUESTION!r})

Minimal().run()
"""
PATIENCE_S = 30


def first_paint(*arguments):
    end, other = pty.openpty()
    termios.tcsetwinsize(other, (24, 80))
    environment = os.environ | {"TERM": "xterm-256color", "PYTHONIOENCODING": "utf-8"}
    start = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, *arguments], stdin=other, stdout=other, stderr=other, env=environment
    )
    os.close(other)
    shown = b""
    try:
        while QUESTION.encode() not in shown:
            late = time.perf_counter() - start > PATIENCE_S
            if late or not select.select([end], [], [], PATIENCE_S)[0]:
                raise TimeoutError(f"The question never came: {shown[-500:]!r}")
            shown += os.read(end, 65536)
        seconds = time.perf_counter() - start
    finally:
        process.kill()
        process.wait()
        os.close(end)
    if b"\x1b[?1049h" not in shown:
        raise RuntimeError("The question came as plain lines, not on the full screen.")
    return [seconds]


def paint(quick, folder):
    jobs = partial(first_paint, *GUIDEWAY), partial(first_paint, "-c", MINIMAL_APP)
    (ours,), (minimal,) = interleaved(3 if quick else 9, *jobs)
    yield ratio("First question painted, against a minimal Textual app", ours, minimal, at_most=2)


def commands(quick, folder):
    bare = partial(python, "-c", "import pydantic")
    check = partial(guideway, "check", EXAMPLES / "starter.toml")
    choose = partial(guideway, "select", LARGEST_EXAMPLE)
    base, checked, chosen = (seconds for seconds, _ in interleaved(3 if quick else 11, bare, check, choose))
    yield ratio("`check` in a fresh process, against `import pydantic`", checked, base, at_most=4)
    yield ratio("`select` in a fresh process, against the same", chosen, base, at_most=5)
    cold = partial(check, cold=True), partial(choose, cold=True)
    base, checked, chosen = (seconds for seconds, _ in interleaved(1 if quick else 3, bare, *cold))
    yield ratio("`check`, first run ever (empty cache)", checked, base)
    yield ratio("`select`, first run ever", chosen, base)

"""Running the command, in this process or in a fresh one."""

import contextlib
import io
import json
import os
import subprocess
import sys
from typing import NamedTuple

from guideway.cli import main

# 100 kg at rest, centered on four blocks: each carries 245 N, so MSA25E (C0 = 42.4 kN) has a safety of 173.
AXIS = """
name = "Table"
[guide]
part = "MSA25E"
[layout]
rail_spacing = 300
block_spacing = 300
[[masses]]
mass = 100
at = [0, 0, 0]
[motion]
stroke = 500
acceleration = 0
"""
SAFETY = 42_400 / (100 * 9.81 / 4)


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def data(self):
        return json.loads(self.out)

    @property
    def words(self):
        """The output without its line breaks and padding."""
        return " ".join(self.out.split())


def run(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = main([str(one) for one in arguments])
    return Ran(status, out.getvalue(), err.getvalue())


def start(*arguments, env=None, **options):
    command = [sys.executable, "-m", "guideway", *map(str, arguments)]
    streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, env=os.environ | (env or {}), **streams | options)


def run_fresh(*arguments, **options):
    process = start(*arguments, **options)
    out, err = process.communicate(timeout=120)
    return Ran(process.returncode, (out or b"").decode(), (err or b"").decode())

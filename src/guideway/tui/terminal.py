"""Textual's Unix driver, made to bear a terminal that is not UTF-8 or that goes away."""

import codecs
import os
import signal
import sys
from contextlib import suppress
from importlib import import_module
from io import TextIOBase
from typing import Any

from textual.drivers import linux_driver


class _Output(TextIOBase):
    """Drops what cannot be written: Textual would wait for ever on a writer that had failed."""

    def write(self, text: str) -> int:
        data = text.encode(_encoding(), "replace")
        with suppress(OSError):
            while data:
                data = data[os.write(sys.__stdout__.fileno() if sys.__stdout__ else 1, data) :]
        return len(text)


class TolerantDriver(linux_driver.LinuxDriver):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._file = _Output()  # type: ignore[assignment]
        _bear_any_byte()
        _free_alt_digits()

    def run_input_thread(self) -> None:
        try:
            super().run_input_thread()
        except OSError:
            signal.raise_signal(signal.SIGHUP)


# These two reach into Textual. Where a release has moved the names, the chat runs without the comfort.


def _bear_any_byte() -> None:
    """The driver has no setting for this, and ends in a traceback on a byte that is not UTF-8."""
    decoder = codecs.getincrementaldecoder(_encoding())
    if hasattr(linux_driver, "getincrementaldecoder"):
        vars(linux_driver)["getincrementaldecoder"] = lambda _: lambda *_, **__: decoder("replace")


def _free_alt_digits() -> None:
    """Textual takes Alt and a digit for the sign that a Mac keyboard has there."""
    with suppress(ImportError, AttributeError):
        sequences = import_module("textual._ansi_sequences").ANSI_SEQUENCES_KEYS
        for digit in "123456789":
            sequences.pop(f"\x1b{digit}", None)


def _encoding() -> str:
    return sys.__stdout__.encoding if sys.__stdout__ else "utf-8"
